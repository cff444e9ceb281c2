// Skipping over the long stretches of PHP that hold no names: comments, strings and markup.
// The grammar and the declaration scanner share these, so they agree on where code is.
#pragma once

#include <optional>

#include "grammar/text/cursor.hpp"

namespace phpfqn::scan {

PHPFQN_INLINE bool sees_comment(const Cursor& c) {
    return c.peek() == '/' ? c.peek(1) == '/' || c.peek(1) == '*' : c.peek() == '#' && c.peek(1) != '[';
}

/// Skips the comment at the cursor, and tells whether it was closed.
inline bool skip_comment(Cursor& c) {
    if (c.take("/*")) {
        c.seek_in_blocks<1>([](const char* p) { return among<'*'>(block_at(p)) & among<'/'>(block_at(p + 1)); });
        while (!c.done() && !c.sees("*/")) {
            ++c.at;
        }
        return c.take("*/");
    }
    while (c.seek<'\n', '\r', '?'>(), c.peek() == '?' && c.peek(1) != '>') {
        ++c.at;
    }
    return true;
}

/// Skips white space and comments without recording them.
inline void skip_trivia(Cursor& c) {
    while (c.skip_space(), sees_comment(c)) {
        skip_comment(c);
    }
}

/// Skips from an opening single quote past the closing one, and tells whether there was one.
PHPFQN_INLINE bool skip_single_quoted(Cursor& c) {
    for (++c.at; c.seek<'\'', '\\'>(), c.peek() == '\\';) {
        c.advance(2);
    }
    return c.take("'");
}

PHPFQN_INLINE bool sees_interpolation(const Cursor& c) { return c.sees("{$") || c.sees("${"); }

/// Skips literal text, up to the closing quote, embedded code or the end.
template <char Quote>
void skip_string_text(Cursor& c) {
    while (c.seek<Quote, '\\', '{', '$'>(), !c.done() && *c.at != Quote && !sees_interpolation(c)) {
        c.advance(*c.at == '\\' ? 2 : 1);
    }
}

struct Heredoc {
    std::string_view label;
    bool interpolates = true;
    bool flexible = true;  ///< Since PHP 7.3 the closing label may be indented, and followed by code.
};

/// Takes `<<<LABEL`, and stops at the end of its line.
inline std::optional<Heredoc> take_heredoc_start(Cursor& c) {
    Cursor next = c;
    if (!next.take("<<<")) {
        return std::nullopt;
    }
    next.take_while<is_blank>();
    const std::string_view quote = next.rest().substr(0, next.peek() == '\'' || next.peek() == '"' ? 1 : 0);
    next.take(quote);
    const std::string_view label = take_word(next);
    if (label.empty() || !next.take(quote) || !is_line_end(next.peek())) {
        return std::nullopt;
    }
    c = next;
    return Heredoc{.label = label, .interpolates = quote != "'"};
}

inline bool take_heredoc_end(Cursor& c, const Heredoc& heredoc) {
    Cursor next = c;
    if (heredoc.flexible) {
        next.take_while<is_blank>();
    }
    if (!next.take(heredoc.label) || is_word_byte(next.peek())) {
        return false;
    }
    if (!heredoc.flexible && !is_line_end(next.peek(next.peek() == ';' ? 1 : 0))) {
        return false;
    }
    c = next;
    return true;
}

/// Skips literal text. True past the closing label; false at embedded code or at the end.
inline bool skip_heredoc_text(Cursor& c, const Heredoc& heredoc) {
    while (c.seek<'\n', '\r', '\\', '{', '$'>(), !c.done()) {
        if (heredoc.interpolates && sees_interpolation(c)) {
            return false;
        }
        const char taken = *c.at++;
        if (is_line_end(taken) && take_heredoc_end(c, heredoc)) {
            return true;
        }
        if (taken == '\\' && !is_line_end(c.peek())) {
            c.advance();
        }
    }
    return false;
}

/// A string that may hold code, as in `"a {$b} c"`.
struct Quoted {
    enum class Kind : std::uint8_t { double_quotes, backticks, heredoc };

    Kind kind = Kind::double_quotes;
    Heredoc heredoc{};
};

inline std::optional<Quoted> take_string_start(Cursor& c) {
    if (c.peek() == '"' || c.peek() == '`') {
        return Quoted{.kind = *c.at++ == '"' ? Quoted::Kind::double_quotes : Quoted::Kind::backticks};
    }
    const std::optional<Heredoc> heredoc = take_heredoc_start(c);
    return heredoc ? std::optional(Quoted{Quoted::Kind::heredoc, *heredoc}) : std::nullopt;
}

/// Skips past the next `{$` or `${` brace of a string and returns true, or past the string's end and returns false.
inline bool skip_to_embedded_code(Cursor& c, const Quoted& string) {
    if (string.kind == Quoted::Kind::heredoc) {
        if (skip_heredoc_text(c, string.heredoc)) {
            return false;
        }
    } else if (string.kind == Quoted::Kind::double_quotes) {
        skip_string_text<'"'>(c);
    } else {
        skip_string_text<'`'>(c);
    }
    const bool opens_code = c.take("${") || c.take("{");
    c.advance(opens_code ? 0 : 1);
    return opens_code;
}

/// For a search through code that is not parsed. Code within a string is taken for a part of the string.
inline void skip_string_or_comment_or_byte(Cursor& c) {
    if (sees_comment(c)) {
        skip_comment(c);
    } else if (c.peek() == '\'') {
        skip_single_quoted(c);
    } else if (const std::optional<Quoted> string = take_string_start(c)) {
        while (skip_to_embedded_code(c, *string)) {
        }
    } else {
        c.advance();
    }
}

enum class Tag : std::uint8_t { none, php, echo, short_open, xml };

/// Moves through markup to the next `<?`, and tells what it opens.
inline Tag seek_tag(Cursor& c) {
    while (c.seek<'<'>(), !c.done() && c.peek(1) != '?') {
        ++c.at;
    }
    if (c.done()) {
        return Tag::none;
    }
    if (starts_with_ignoring_case(c.rest(), "<?php") && (c.rest().size() == 5 || is_space(c.peek(5)))) {
        return Tag::php;
    }
    if (c.sees("<?=")) {
        return Tag::echo;
    }
    return starts_with_ignoring_case(c.rest(), "<?xml") ? Tag::xml : Tag::short_open;
}

}  // namespace phpfqn::scan
