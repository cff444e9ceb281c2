// A name in a text that a move concerns, with what stands around it.
#pragma once

#include "rewriter/move/text/text_context.hpp"

namespace phpfqn {

struct Occurrence {
    std::string_view source;
    WrittenName written;
    OldName old;
    TextContext around;

    [[nodiscard]] std::string_view before() const { return source.substr(0, written.span.begin); }
    [[nodiscard]] std::string_view after() const { return source.substr(written.span.end); }

    /// A single word may as well be the name of a file or a folder.
    [[nodiscard]] bool is_word() const { return written.separator.empty(); }

    [[nodiscard]] bool is_value() const {
        return after().starts_with("::") || before().ends_with("new ") ||
               (starts_value(source, written.span) && (written.is_prefix || ends_value(source, written.span)));
    }

    [[nodiscard]] std::string_view word_before() const {
        return last_word(before().substr(0, before().find_last_not_of(" \\") + 1));
    }

    /// As in `eval('class Made extends Base {}')`.
    [[nodiscard]] bool is_in_code_of_string() const {
        return around.kind == TextKind::php_string &&
               (is_one_of(word_before(), words("extends", "implements", "instanceof")) ||
                (has(written.name, '_') && (after().starts_with('(') || after().starts_with(" $"))));
    }
};

}  // namespace phpfqn
