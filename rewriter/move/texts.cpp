#include "rewriter/move/texts.hpp"

#include <fmt/format.h>

#include "grammar/fragments.hpp"
#include "grammar/tokens.hpp"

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

std::vector<Occurrence> find_occurrences(std::string_view source, const MoveContext& context) {
    std::vector<Occurrence> found;
    for (scan::Cursor c = scan::cursor_over(source); !c.done();) {
        if (!is_word_byte(c.peek())) {
            ++c.at;
        } else if (Occurrence run = take_run(c, source);
                   find_new_name(run, c.sees(run.separator) && !run.separator.empty() && !c.sees("\\\""), context)) {
            found.push_back(std::move(run));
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

class TextMover {
public:
    TextMover(std::string_view source, const MoveContext& context, MoveResult& result)
        : source_(source), context_(context), result_(result) {}

    void list(const Occurrence& found, std::string_view place) {
        result_.met.insert(found.rename);
        result_.cautions.push_back({found.span.begin, fmt::format("{} {} was left as it is", found.name, place)});
    }

    /// With `has_escapes`, a single backslash before some letters would mean something else.
    void change(const Occurrence& found, bool has_escapes, std::string_view suffix = {}) {
        if (is_serialized(source_.substr(0, found.span.begin))) {
            list(found, "in serialized data");
        } else if (found.separator.empty() || found.new_name.empty()) {
            list(found, "may be a global name, and");
        } else if (!context_.changes_text) {
            list(found, "in text");
        } else {
            result_.met.insert(found.rename);
            std::string_view separator = found.separator;
            const std::string whole =
                (source_.substr(0, found.span.begin).ends_with('\\') ? "\\" : "") + found.new_name;
            const bool forms_escape =
                has_escapes && separator.size() == 1 && std::ranges::adjacent_find(whole, [](char a, char b) {
                                                            return a == '\\' && has("nrtvefxu", b);
                                                        }) != whole.end();
            separator = forms_escape ? "\\\\" : separator;
            std::string text = forms_escape && whole.starts_with('\\') ? "\\" : "";
            for (const char c : found.new_name) {
                text += c == '\\' ? separator : std::string_view(&c, 1);
            }
            result_.changes.replace(Problem::moved_name, found.span, found.span.in(source_),
                                    result_.arena->concat(text, suffix));
        }
    }

    /// A template's import keeps its old short name, which the template goes on using.
    void change_in_template(const Occurrence& found) {
        const std::string_view before =
            source_.substr(0, source_.substr(0, found.span.begin).find_last_not_of(" \t\\'\"") + 1);
        const std::string_view after = source_.substr(found.span.end);
        const std::string_view alias = last_segment(found.name);
        std::string suffix;
        if (alias != last_segment(found.new_name) && last_word(before) == "use" && after.starts_with(';')) {
            suffix = fmt::format(" as {}", alias);
        } else if (alias != last_segment(found.new_name) && before.ends_with("@use(") &&
                   after.substr(after.empty() ? 0 : 1).starts_with(')')) {
            suffix = fmt::format("{0}, {0}{1}", after.front(), alias);
        }
        change(found, source_.substr(0, found.span.begin).ends_with('"'), suffix);
    }

private:
    std::string_view source_;
    const MoveContext& context_;
    MoveResult& result_;
};

/// Follows `__DIR__ . '/a'` and `dirname(__DIR__, 2) . '/a'`, and lists any other use of the file's place.
void follow_path(std::span<const Token> tokens, std::size_t at, std::string_view source, const MoveContext& context,
                 MoveResult& result) {
    const auto offset_of = [source](const Token& token) { return to_offset(token.text.data() - source.data()); };
    int levels = tokens[at].is("__FILE__") ? -1 : 0;
    std::size_t last = at;
    for (std::size_t first = at; tokens[first - 1].is("(") && tokens[first - 2].is("dirname", "\\dirname");
         first -= 2) {
        const std::string_view count = tokens[last + 1].is(",") ? tokens[last + 2].text : "1";
        last += tokens[last + 1].is(",") ? 3U : 1U;
        levels =
            count.size() == 1 && is_digit(count.front()) && tokens[last].is(")") ? levels + count.front() - '0' : -100;
    }
    PathAnswer answer{.is_in_doubt = context.changes_folder};
    Span literal;
    if (levels >= 0 && last + 3 < tokens.size() && tokens[last + 1].is(".") && tokens[last + 2].is("'", "\"") &&
        !tokens[last + 3].is(".", "{")) {
        literal.begin = offset_of(tokens[last + 2]) + 1;
        literal.end = to_offset(source.find(tokens[last + 2].text, literal.begin));
        if (const std::string_view path = literal.in(source);
            path.starts_with('/') && path.find_first_of("\\$") == std::string_view::npos) {
            answer = context.follow_path(levels, path);
        }
    }
    if (answer.literal) {
        result.changes.replace(Problem::moved_name, literal, literal.in(source), result.arena->keep(*answer.literal));
    } else if (answer.is_in_doubt) {
        result.cautions.push_back(
            {offset_of(tokens[at]), fmt::format("a path from {} may no longer find its files", tokens[at].text)});
    }
}

/// Doctrine reads `targetEntity="Thing"` within the namespace of the file.
void list_quoted_siblings(std::string_view source, const FileNames& file, bool changes_namespace,
                          const MoveContext& context, MoveResult& result) {
    for (const Span word : file.quoted) {
        const Symbol sibling{SymbolKind::class_like,
                             file.arena->join(file.blocks[file.block_at(word.begin)].name, word.in(source))};
        if (context.index.knows_spelling(sibling.name) &&
            (changes_namespace || context.renames.find(sibling) != nullptr)) {
            result.cautions.push_back(
                {word.begin, fmt::format("{} in an annotation's string may mean {}, and was left as it is",
                                         word.in(source), sibling.name)});
        }
    }
}

}  // namespace

MoveResult move_in_text(std::string_view source, TextKind kind, const MoveContext& context) {
    MoveResult result;
    TextMover mover(source, context, result);
    for (const Occurrence& found : find_occurrences(source, context)) {
        if (kind == TextKind::only_listed || (kind == TextKind::composer && found.is_namespace)) {
            mover.list(found, kind == TextKind::composer ? "as a prefix" : "in this file");
        } else if (kind == TextKind::template_with_imports) {
            mover.change_in_template(found);
        } else {
            mover.change(found, false);
        }
    }
    return result;
}

void move_in_strings(const SyntaxTree& tree, const FileNames& file, bool changes_namespace, const MoveContext& context,
                     MoveResult& result) {
    const std::string_view source = tree.source;
    const std::vector<Token> all = tokenize(source.substr(tree.nodes.front().span.end));
    const std::span<const Token> tokens =
        std::span(all).subspan(token_padding, all.size() - 2 * std::size_t{token_padding});
    TextMover mover(source, context, result);
    for (const Occurrence& found : find_occurrences(source, context)) {
        const auto next = std::ranges::upper_bound(tokens, &source[found.span.begin], {},
                                                   [](const Token& token) { return token.text.data(); });
        const Token& token = *std::prev(std::to_address(next));
        if (touches_any(file.quoted, found.span)) {
            mover.change(found, false);
        } else if (touches_any(tree.comments, found.span)) {
            if (is_qualified(found.name) && !file.has_reference_in({found.span.begin - 1, found.span.end})) {
                mover.list(found, "in a comment");
            }
        } else if (token.is("'", "\"", "`", "<", "}")) {
            const bool is_raw =
                token.is("'") ||
                (token.is("<") && source.substr(to_offset(token.text.data() - source.data())).starts_with("<<<'"));
            // As a single word, only a whole string or a callable is likely to mean a class.
            if (!found.separator.empty() ||
                (has("'\"\\", source[found.span.begin - 1]) && has("'\":@", source[found.span.end]))) {
                mover.change(found, !is_raw);
            }
        } else if (token.is("", "?>") && is_qualified(found.name)) {
            mover.list(found, "in markup");
        }
    }
    for (std::size_t i = token_padding; i < tokens.size() + token_padding; ++i) {
        if (all[i].is("__DIR__", "__FILE__")) {
            follow_path(all, i, source, context, result);
        } else if (all[i].is("__NAMESPACE__") && changes_namespace) {
            result.cautions.push_back(
                {to_offset(all[i].text.data() - source.data()), "__NAMESPACE__ will have another value"});
        }
    }
    list_quoted_siblings(source, file, changes_namespace, context, result);
}

}  // namespace phpfqn
