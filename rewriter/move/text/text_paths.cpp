#include "rewriter/move/text/text_paths.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>

#include "grammar/php/scan.hpp"

namespace phpfqn {
namespace {

constexpr std::string_view escaped_slash = "\\/";  // PHP writes JSON so.

constexpr Offset longest_path = 4096;  // No system takes more, so a longer run is data.

constexpr bool is_path_byte(char c) { return is_word_byte(c) || c == '/' || c == '.' || c == '-'; }

/// Without the full stop of a sentence. It is empty only at the end of the text.
Span take_path(scan::Cursor& c, std::string_view source) {
    while (!c.done() && !is_path_byte(c.peek())) {
        c.advance(c.sees("\\n") || c.sees("\\\\") ? 2 : 1);
    }
    const char* const begin = c.at;
    do {
        c.take_while<is_path_byte>();
    } while (c.take(escaped_slash));
    const std::string_view text(begin, c.at);
    const bool ends_sentence = text.size() > 1 && text.ends_with('.') && is_word_byte(text[text.size() - 2]);
    return {to_offset(begin - source.data()), to_offset(c.at - source.data()) - (ends_sentence ? 1U : 0U)};
}

bool is_single_word(std::string_view path) { return path.find_first_of("/.") == std::string_view::npos; }

/// A single word counts only as a whole value.
std::vector<Span> paths_in(std::string_view source, const MoveContext& context) {
    std::vector<Span> paths;
    for (const Span part : context.parts_to_search(source)) {
        for (scan::Cursor c = scan::cursor_over(part.in(source)); !c.done();) {
            const Span span = take_path(c, source);
            if (!span.empty() && span.size() <= longest_path &&
                (!is_single_word(span.in(source)) || (ends_value(source, span) && starts_value(source, span)))) {
                paths.push_back(span);
            }
        }
    }
    return paths;
}

/// A single word is far less likely to be a path, unless it is a choice in a glob such as `src/{Entity,Tests}`.
Code code_for(std::string_view source, Span span, const TextContext& around) {
    if (around.kind == TextKind::prose) {
        return Code::left_in_prose;
    }
    const std::string_view before = source.substr(0, span.begin);
    const bool is_choice = has(before.substr(before.find_last_of(" \n'\"") + 1), "/{");
    return is_single_word(span.in(source)) && !is_choice ? Code::left_short_name : Code::left_path;
}

/// Whether nothing is put before or after a path, but for a wildcard after a folder.
bool is_whole(std::string_view source, Span span, const TextContext& around) {
    const char before = span.begin == 0 ? '\n' : source[span.begin - 1];
    const char after = span.end == source.size() ? '\n' : source[span.end];
    const bool has_wildcard = after == '*' && span.in(source).ends_with('/');
    if (around.kind == TextKind::configuration) {
        return has("'\">=[,(! \t\r\n", before) && (has_wildcard || has("'\"<,]): \t\r\n", after));
    }
    return has("'\"", before) && (has_wildcard || after == before) && !around.is_concatenated && !around.is_included;
}

}  // namespace

std::vector<Span> move_paths_in_text(std::string_view source, const TextContextAt& text_context_at,
                                     std::span<const Span> skipped, const MoveContext& context, MoveResult& result) {
    std::vector<Span> found;
    for (const Span span : context.paths.in_text ? paths_in(source, context) : std::vector<Span>{}) {
        const std::string_view written = span.in(source);
        const bool is_word = is_single_word(written);
        const bool escapes_slashes = has(written, escaped_slash);
        const PathAnswer answer =
            escapes_slashes ? context.paths.in_text(boost::replace_all_copy(std::string(written), escaped_slash, "/"))
                            : context.paths.in_text(written);
        if (answer.grade < (context.lists_mentions ? Grade::mention : Grade::exact_match) ||
            touches_any(skipped, span)) {
            continue;
        }
        const TextContext around = text_context_at(span);
        if (around.kind == TextKind::php_code || (is_word && around.kind == TextKind::prose)) {
            continue;
        }
        found.push_back(span);
        const bool follows = answer.grade == Grade::exact_match && !is_word && around.may_change() &&
                             context.changes_text && is_whole(source, span, around);
        const std::string preferred =
            escapes_slashes ? boost::replace_all_copy(answer.new_text, "/", escaped_slash) : answer.new_text;
        if (!follows ||
            !result.replace(source, edit_literal(source, *around.literal, span, answer.new_text, preferred))) {
            result.warn(code_for(source, span, around), span.begin,
                        fmt::format("{}, and {} was left as it is", answer.reason, written));
        }
    }
    return found;
}

}  // namespace phpfqn
