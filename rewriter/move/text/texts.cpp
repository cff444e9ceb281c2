#include "rewriter/move/text/texts.hpp"

#include <fmt/format.h>

#include "grammar/php/scan.hpp"
#include "rewriter/check/result_check.hpp"
#include "rewriter/move/text/prefixed_names.hpp"
#include "rewriter/move/text/text_paths.hpp"

namespace phpfqn {
namespace {

/// As in `O:13:"App\Old\Thing"`, where the length would have to change too.
bool is_serialized(std::string_view before) {
    if (!before.ends_with('"')) {
        return false;
    }
    before = before.substr(0, before.find_last_not_of("\"\\") + 1);
    return before.size() > 2 && before.back() == ':' && is_digit(before[before.size() - 2]);
}

class NameMover {
public:
    NameMover(std::string_view source, const TextContextAt& text_context_at, const MoveContext& context,
              MoveResult& result)
        : source_(source), text_context_at_(text_context_at), context_(context), result_(result) {}

    [[nodiscard]] std::vector<Occurrence> find_all() const {
        std::vector<Occurrence> found;
        const auto escapes_at = [this](Offset offset) { return text_context_at_({offset, offset + 1}).escapes; };
        const auto add = [&](const WrittenName& written) {
            std::optional<OldName> old = find_old_name(written);
            if (!old || touches_any(result_.settled, written.span) || before(written).ends_with('$')) {
                return;
            }
            if (const TextContext around = text_context_at_(written.span); around.kind != TextKind::php_code) {
                found.push_back({source_, written, std::move(*old), around});
            }
        };
        for (const Span part : context_.parts_to_search(source_)) {
            for_each_written_name(source_, part, escapes_at, context_.old_names, add);
        }
        return found;
    }

    void move(const Occurrence& found) {
        if (!context_.lists_mentions && found.old.relation > Relation::moving_namespace) {
            return;
        }
        if (context_.adds_prefix && move_under_prefix(found)) {
            return;
        }
        switch (found.old.relation) {
            case Relation::moving_symbol:
            case Relation::moving_namespace: move_exact_match(found); break;
            case Relation::undeclared_name:
                list(found, Code::left_name, "is not declared in the namespace that moves");
                break;
            case Relation::class_and_namespace:
                list(found, Code::left_name, "is a class that stays and a namespace that moves");
                break;
            case Relation::left_namespace:
            case Relation::parent_namespace:
            case Relation::outer_namespace: list_namespace(found); break;
            case Relation::old_short_name:
            case Relation::end_of_moving_name: list_end(found); break;
            case Relation::other_case: move_other_case(found); break;
        }
    }

private:
    [[nodiscard]] std::string_view before(const WrittenName& name) const { return source_.substr(0, name.span.begin); }
    [[nodiscard]] std::string_view after(const WrittenName& name) const { return source_.substr(name.span.end); }

    [[nodiscard]] std::optional<OldName> find_old_name(const WrittenName& written) const {
        const OldNames& names = context_.old_names;
        if (std::optional<OldName> old =
                written.is_prefix ? names.find_prefix(written.name) : names.find(written.name)) {
            return old;
        }
        // As in `App\Old\Cra*` or `'App\Old\Cra' . $rest`.
        const std::string_view rest = after(written);
        const bool is_open_ended = is_qualified(written.name) && !rest.empty() &&
                                   (has("*{$%", rest.front()) || text_context_at_(written.span).is_concatenated) &&
                                   context_.index.find({SymbolKind::class_like, written.name}) == nullptr;
        return is_open_ended ? names.find_changed_namespace(namespace_of(written.name)) : std::nullopt;
    }

    void list(const Occurrence& found, Code code, std::string_view reason) {
        result_.warn(found.around.kind == TextKind::prose ? Code::left_in_prose : code, found.written.span.begin,
                     fmt::format("{} {}, and was left as it is", found.written.name, reason));
    }

    void list_namespace(const Occurrence& found) {
        const bool builds_names =
            (found.around.kind == TextKind::php_string && found.around.use != NameUse::compared) ||
            found.around.kind == TextKind::template_with_php ||
            (found.around.kind == TextKind::unknown && found.written.name.ends_with('_'));
        const bool may_build_this_one = found.written.is_prefix || found.old.relation == Relation::parent_namespace;
        if (list_group(found.written) || found.around.kind == TextKind::prose) {
            return;
        }
        if (found.old.relation == Relation::left_namespace || (builds_names && may_build_this_one)) {
            list(found, Code::left_namespace, "may lead to " + found.old.rename->from);
        }
    }

    /// Lists the members of `use App\{Thing, Other}` that move. False if no group follows the prefix.
    bool list_group(const WrittenName& prefix) {
        scan::Cursor c = scan::cursor_over(after(prefix));
        if (!c.take("\\{") || c.peek() == '$') {
            return false;
        }
        while (c.take(",") || !c.take_while<is_space>().empty() || is_word_start(c.peek())) {
            const auto offset = to_offset(c.at - source_.data());
            const std::string name = fmt::format("{}\\{}", prefix.name, scan::take_name(c));
            if (const Rename* const rename = context_.renames.find({SymbolKind::class_like, name})) {
                result_.used_renames.insert(rename);
                result_.warn(Code::left_name, offset, name + " in a group import within text was left as it is");
            }
        }
        return true;
    }

    void list_end(const Occurrence& found) {
        const Rename& rename = *found.old.rename;
        const std::string_view verb = found.is_word() ? "stand for the namespace" : "lie in";
        const std::string reason = fmt::format("may {} {}", rename.kind ? "stand for" : verb, rename.from);
        if (found.around.kind != TextKind::prose && (!found.is_word() || found.is_value())) {
            list(found, Code::left_short_name, reason);
        } else if (found.old.relation == Relation::old_short_name || !found.is_word()) {
            list(found, Code::left_in_prose, reason);
        }
    }

    /// Where a call takes only a name, even a single word follows. Returns whether that is so.
    bool move_sure_name(const Occurrence& found) {
        const auto& [source, written, old, around] = found;
        const std::optional<SymbolKind> kind = kind_named(around.use, after(written));
        if (!kind || !around.may_change() || !context_.changes_name_in(around.use) || !found.is_value() ||
            written.is_prefix || before(written).ends_with("::")) {
            return false;
        }
        const Rename* const rename = context_.renames.find({*kind, written.name});
        if (rename == nullptr) {
            return false;
        }
        Occurrence sure = found;
        if (rename != old.rename) {
            sure.old.new_name = context_.renames.new_name({*kind, written.name}).value_or("");
        }
        result_.used_renames.insert(rename);
        replace(sure);
        return true;
    }

    /// Returns whether the place is dealt with. A prefix keeps the end of every name, so ends are of no concern.
    bool move_under_prefix(Occurrence found) {
        const auto& [source, written, old, around] = found;
        const bool is_code = around.kind == TextKind::php_string && around.may_change();
        if (old.relation == Relation::moving_symbol && is_serialized(before(written))) {
            return is_code && replace_serialized(found);
        }
        if (is_code && follows_prefix(found, context_)) {
            const Rename& rename = *old.rename;
            found.old.new_name = rename.to.substr(0, rename.to.size() - rename.from.size()) + written.name;
            replace(found);
            return true;
        }
        return old.relation == Relation::undeclared_name || old.relation == Relation::old_short_name ||
               old.relation == Relation::end_of_moving_name ||
               (found.is_word() && old.relation == Relation::left_namespace);
    }

    /// The length before the name changes too.
    bool replace_serialized(const Occurrence& found) {
        const std::string_view head = before(found.written);
        const auto end = to_offset(head.rfind(':'));
        const Span digits{to_offset(head.find_last_not_of("0123456789", end - 1) + 1), end};
        const std::string size = std::to_string(found.old.new_name.size());
        const bool is_followed =
            digits.in(source_) == std::to_string(found.written.name.size()) &&
            result_.replace(source_, edit_literal(source_, *found.around.literal, digits, size, size));
        if (is_followed) {
            replace(found);
        }
        return is_followed;
    }

    /// Code compares such a word with what `strtolower` or `get_defined_functions` returns.
    void move_other_case(const Occurrence& found) {
        const bool is_telling = found.written.is_prefix || (has(found.written.name, '_') && found.is_value());
        if (!move_sure_name(found) && is_telling && found.around.kind == TextKind::php_string) {
            list(found, Code::left_name, fmt::format("is {} in another letter case", found.old.rename->from));
        }
    }

    void move_exact_match(const Occurrence& found) {
        const WrittenName& written = found.written;
        const bool is_global = !is_qualified(written.name);
        if (is_global && !found.is_value() && !found.is_in_code_of_string()) {
            list(found, written.is_prefix ? Code::left_namespace : Code::left_in_prose, "may be a plain word here");
            return;
        }
        result_.used_renames.insert(found.old.rename);
        if (move_sure_name(found)) {
            return;
        }
        if (!found.around.may_change()) {
            list(found, Code::left_name, "moves");
        } else if (is_serialized(before(written))) {
            list(found, Code::left_name, "is in serialized data");
        } else if (found.is_word() || found.old.new_name.empty()) {
            list(found, Code::left_name, "may be a global name");
        } else if (!context_.changes_text) {
            list(found, Code::left_name, "is in text");
        } else {
            replace(found);
        }
    }

    void replace(const Occurrence& found) {
        const WrittenName& written = found.written;
        const std::string& name = found.old.new_name;
        Literal literal = *found.around.literal;
        // In a template that is read as text, the quotes may be PHP's.
        const bool may_be_php = found.around.kind == TextKind::template_with_php && before(written).ends_with('"');
        literal.syntax = may_be_php ? Syntax::double_quoted : literal.syntax;
        const std::string alias = alias_for(written, name);
        const std::string separator = written.separator.size() < 2 ? "\\" : decode(written.separator, literal.syntax);
        std::optional<LiteralEdit> edit =
            edit_literal(source_, literal, written.span, with_separator(name, separator) + alias,
                         respelled(written, source_, name) + alias);
        if (edit && may_be_php) {
            edit->value = edit->text;
        }
        if (!result_.replace(source_, std::move(edit))) {
            list(found, Code::left_name, "has a new name that cannot be written here");
        }
    }

    /// An import in a template, or in code within a string, keeps the short name that the text goes on using.
    [[nodiscard]] std::string alias_for(const WrittenName& old, std::string_view new_name) const {
        const std::string_view head = source_.substr(0, before(old).find_last_not_of(" \t\\'\"") + 1);
        const std::string_view rest = after(old);
        const std::string_view alias = last_segment(old.name);
        if (alias == last_segment(new_name)) {
            return {};
        }
        const auto follows = [head](std::string_view start) { return head.ends_with(start); };
        const bool is_statement =
            rest.starts_with(';') &&
            (last_word(head) == "use" || std::ranges::any_of(words("\\nuse", "use function", "use const"), follows));
        const bool is_directive = follows("@use(") && rest.substr(rest.empty() ? 0 : 1).starts_with(')');
        return is_statement || is_directive ? fmt::format(" as {}", alias) : "";
    }

    std::string_view source_;
    const TextContextAt& text_context_at_;
    const MoveContext& context_;
    MoveResult& result_;
};

}  // namespace

// Where they overlap, a name with a separator wins over a path, and a path over a single word.
void move_in_text(std::string_view source, const TextContextAt& text_context_at, const MoveContext& context,
                  MoveResult& result) {
    std::ranges::sort(result.settled, {}, &Span::end);
    NameMover mover(source, text_context_at, context, result);
    const std::vector<Occurrence> names = mover.find_all();
    for (const Occurrence& each : names) {
        if (!each.is_word() || kind_named(each.around.use, "")) {
            result.settled.push_back(each.written.span);
        }
    }
    std::ranges::sort(result.settled, {}, &Span::end);
    const std::vector<Span> paths = move_paths_in_text(source, text_context_at, result.settled, context, result);
    for (const Occurrence& each : names) {
        if (!touches_any(paths, each.written.span)) {
            mover.move(each);
        }
    }
}

void move_in_text(std::string_view source, TextKind kind, DataFormat format, const MoveContext& context,
                  MoveResult& result) {
    std::optional<std::vector<Literal>> literals;  // Most files have no match, and are not read further.
    const auto context_at = [&](Span span) {
        return TextContext{kind, Escapes::unknown,
                           literal_around(literals ? *literals : literals.emplace(literals_in(source, format)), span)};
    };
    move_in_text(source, context_at, context, result);
    if (!result.changes.edits.empty()) {
        result.text = apply_edits(source, result.changes.edits);
        check_result(source, format, result.intent, result.text);
    }
}

}  // namespace phpfqn
