#include "rewriter/move/texts.hpp"

#include <fmt/format.h>

#include "grammar/php/scan.hpp"

namespace phpfqn {
namespace {

/// An old name in a text.
struct Occurrence {
    Span span;
    std::string name;
    std::string_view separator;  ///< One backslash, or its escaped form. Empty in a single word.
    const Rename* rename = nullptr;
    std::string new_name{};
    bool is_namespace = false;
    bool is_in_group = false;
};

constexpr bool is_backslash(char c) { return c == '\\'; }

/// Takes words that one kind of separator joins.
Occurrence take_run(scan::Cursor& c, std::string_view source) {
    Occurrence run{
        .span = {to_offset(c.at - source.data()), 0}, .name = std::string(c.take_word_bytes()), .separator = {}};
    for (scan::Cursor next = c; next.peek() == '\\'; c = next) {
        const std::string_view separator = next.take_while<is_backslash>();
        run.separator = run.separator.empty() ? separator : run.separator;
        if (separator != run.separator || !is_word_start(next.peek())) {
            break;
        }
        run.name.append("\\").append(next.take_word_bytes());
    }
    run.span.end = to_offset(c.at - source.data());
    return run;
}

bool find_new_name(Occurrence& run, bool ends_in_separator, const MoveContext& context) {
    for (const SymbolKind kind : symbol_kinds) {
        const Rename* const rename = ends_in_separator ? nullptr : context.renames.find({kind, run.name});
        // A single word is no name of a class if its letter case differs.
        if (rename != nullptr && (run.rename == nullptr || rename->kind) &&
            (is_qualified(run.name) || rename->from == run.name)) {
            run.rename = rename;
            run.new_name = context.renames.new_name({kind, run.name}).value_or("");
        }
    }
    const bool is_class = context.index.find({SymbolKind::class_like, run.name}) != nullptr;
    if (run.rename == nullptr && (ends_in_separator || (is_qualified(run.name) && !is_class))) {
        run.rename = context.renames.find_namespace(run.name);
        run.new_name = context.renames.new_namespace(run.name).value_or("");
    }
    // Such a name is most likely compared with what `strtolower` returns.
    if (run.rename != nullptr && run.name == lower_case(run.name) && run.rename->from != lower_case(run.rename->from)) {
        run.new_name = lower_case(run.new_name);
    }
    run.is_namespace = ends_in_separator;
    return run.rename != nullptr;
}

/// The members of `use App\{Thing, Other}` that move by themselves. The cursor stands after the prefix.
void find_in_group(scan::Cursor c, const Occurrence& prefix, std::string_view source, const MoveContext& context,
                   std::vector<Occurrence>& found) {
    if (c.take_while<is_backslash>().empty() || !c.take("{")) {
        return;
    }
    while (c.take(",") || !c.take_while<is_space>().empty() || is_word_start(c.peek())) {
        Occurrence member = take_run(c, source);
        member.name.insert(0, prefix.name + '\\');
        member.separator = "\\";
        member.is_in_group = true;
        if (!member.span.empty() && find_new_name(member, false, context) && member.rename->kind) {
            found.push_back(std::move(member));
        }
    }
}

std::vector<Occurrence> find_occurrences(std::string_view source, const MoveContext& context) {
    std::vector<Occurrence> found;
    for (scan::Cursor c = scan::cursor_over(source); !c.done();) {
        if (!is_word_byte(c.peek())) {
            ++c.at;
        } else if (Occurrence run = take_run(c, source);
                   find_new_name(run, c.sees(run.separator) && !run.separator.empty() && !c.sees("\\\""), context)) {
            found.push_back(std::move(run));
        } else {
            find_in_group(c, run, source, context, found);
        }
    }
    return found;
}

/// As in `O:13:"App\Old\Thing"`, where the length would have to change too.
bool is_serialized(std::string_view before) {
    if (!before.ends_with('"')) {
        return false;
    }
    before = before.substr(0, before.find_last_not_of("\"\\") + 1);
    return before.size() > 2 && before.back() == ':' && is_digit(before[before.size() - 2]);
}

bool forms_escape(std::string_view name) {
    return std::ranges::adjacent_find(name, [](char a, char b) { return a == '\\' && has("nrtvefxu", b); }) !=
           name.end();
}

class TextMover {
public:
    TextMover(std::string_view source, const MoveContext& context, MoveResult& result)
        : source_(source), context_(context), result_(result) {}

    void list(const Occurrence& found, std::string_view place) {
        result_.used_renames.insert(found.rename);
        result_.warn(found.span.begin, fmt::format("{} {} was left as it is", found.name, place));
    }

    /// With `has_escapes`, a single backslash before some letters would mean something else.
    void change(const Occurrence& found, bool has_escapes) {
        if (is_serialized(source_.substr(0, found.span.begin))) {
            list(found, "in serialized data");
        } else if (found.is_in_group) {
            list(found, "in a group import within text");
        } else if (found.separator.empty() || found.new_name.empty()) {
            list(found, "may be a global name, and");
        } else if (!context_.changes_text) {
            list(found, "in text");
        } else {
            replace(found, has_escapes);
        }
    }

    void replace(const Occurrence& found, bool has_escapes) {
        result_.used_renames.insert(found.rename);
        const std::string_view lead = source_.substr(0, found.span.begin).ends_with('\\') ? "\\" : "";
        const bool needs_doubling =
            has_escapes && found.separator.size() < 2 && forms_escape(std::string(lead) + found.new_name);
        const std::string_view usual = found.separator.empty() ? "\\" : found.separator;
        const std::string text = with_separator(found.new_name, needs_doubling ? R"(\\)" : usual);
        result_.changes.replace(Code::moved_name, found.span, found.span.in(source_),
                                result_.arena->concat(needs_doubling ? lead : "", text, alias_for(found)));
    }

private:
    /// An import in a template, or in code within a string, keeps the short name that the text goes on using.
    [[nodiscard]] std::string alias_for(const Occurrence& found) const {
        const std::string_view before =
            source_.substr(0, source_.substr(0, found.span.begin).find_last_not_of(" \t\\'\"") + 1);
        const std::string_view after = source_.substr(found.span.end);
        const std::string_view alias = last_segment(found.name);
        if (alias == last_segment(found.new_name)) {
            return {};
        }
        const auto follows = [before](std::string_view start) { return before.ends_with(start); };
        if (after.starts_with(';') && (last_word(before) == "use" ||
                                       std::ranges::any_of(words("\\nuse", "use function", "use const"), follows))) {
            return fmt::format(" as {}", alias);
        }
        const bool is_directive = follows("@use(") && after.substr(after.empty() ? 0 : 1).starts_with(')');
        return is_directive ? fmt::format("{0}, {0}{1}", after.front(), alias) : "";
    }

    std::string_view source_;
    const MoveContext& context_;
    MoveResult& result_;
};

}  // namespace

std::string with_separator(std::string_view name, std::string_view separator) {
    std::string text;
    for (const char c : name) {
        text += c == '\\' ? separator : std::string_view(&c, 1);
    }
    return text;
}

std::optional<SymbolKind> kind_declared_or_guarded_by(const Token* argument) {
    const Token& callee = *(argument - 2);
    if (!(argument - 1)->is("(") || (argument - 3)->is("->", "?->", "::")) {
        return std::nullopt;
    }
    if (callee.is("function_exists", "\\function_exists")) {
        return SymbolKind::function;
    }
    return callee.is("define", "\\define", "defined", "\\defined") ? std::optional(SymbolKind::constant) : std::nullopt;
}

MoveResult move_in_text(std::string_view source, TextKind kind, const MoveContext& context) {
    MoveResult result;
    TextMover mover(source, context, result);
    for (const Occurrence& found : find_occurrences(source, context)) {
        if (kind == TextKind::only_listed || (kind == TextKind::composer && found.is_namespace)) {
            mover.list(found, kind == TextKind::composer ? "as a prefix" : "in this file");
        } else {
            mover.change(found,
                         kind == TextKind::template_with_php && source.substr(0, found.span.begin).ends_with('"'));
        }
    }
    return result;
}

void move_in_strings(const SyntaxTree& tree, const ResolvedFile& file, std::span<const Token> padded_tokens,
                     const MoveContext& context, MoveResult& result) {
    const std::string_view source = tree.source;
    const std::span<const Token> tokens =
        padded_tokens.subspan(token_padding, padded_tokens.size() - 2 * std::size_t{token_padding});
    TextMover mover(source, context, result);
    std::vector<Span> computed;  // What is changed already.
    std::ranges::transform(result.changes.edits, std::back_inserter(computed), &Edit::span);
    for (const Occurrence& found : find_occurrences(source, context)) {
        const auto next = std::ranges::upper_bound(tokens, &source[found.span.begin], {},
                                                   [](const Token& token) { return token.text.data(); });
        const Token& token = *std::prev(std::to_address(next));
        if (std::ranges::any_of(computed, [&found](Span each) { return each.contains(found.span.begin); })) {
            continue;
        }
        if (touches_any(file.quoted, found.span)) {
            mover.change(found, false);
        } else if (file.has_reference_in({found.span.begin - 1, found.span.end})) {
            continue;
        } else if (touches_any(tree.comments, found.span)) {
            if (is_qualified(found.name)) {
                mover.list(found, "in a comment");
            }
        } else if (token.is("'", "\"", "`", "<", "}")) {
            const bool is_raw =
                token.is("'") ||
                (token.is("<") && source.substr(to_offset(token.text.data() - source.data())).starts_with("<<<'"));
            const bool is_whole = has("'\"\\", source[found.span.begin - 1]) && has("'\":@", source[found.span.end]);
            if (const auto kind = kind_declared_or_guarded_by(&token);
                kind && is_whole && !(&token + 1)->is(".") &&
                context.renames.find({*kind, found.name}) == found.rename) {
                mover.replace(found, !is_raw);
            } else if (is_whole || !found.separator.empty()) {  // A single word amid others is hardly a name.
                mover.change(found, !is_raw);
            }
        } else if (token.is("", "?>") && is_qualified(found.name)) {
            mover.list(found, "in markup");
        }
    }
}

}  // namespace phpfqn
