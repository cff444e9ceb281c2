// Skipping over the long stretches of PHP that hold no names: comments, strings and markup.
// The grammar and the declaration scanner share these, so they agree on where code is.
#pragma once

#include <bit>
#include <cstring>
#include <optional>
#include <string_view>

#include "grammar/text.hpp"

#ifdef __SSE2__  // Part of every x86-64 processor.
#include <emmintrin.h>
#elif defined(__aarch64__)  // As NEON is of every arm64 one.
#include <arm_neon.h>
#endif

// The grammar is so large that compilers stop inlining even the smallest functions into it.
#define PHPFQN_INLINE [[gnu::always_inline]] inline

namespace phpfqn::scan {

/// Sixteen bytes, to be compared all at once.
using Block [[gnu::vector_size(16)]] = signed char;
using Bytes [[gnu::vector_size(16)]] = unsigned char;  ///< The same, for sums that wrap around.
inline constexpr std::ptrdiff_t block_size = sizeof(Block);

PHPFQN_INLINE Block block_at(const char* at) {
    Block block;
    std::memcpy(&block, at, sizeof block);
    return block;
}

PHPFQN_INLINE Bytes bytes_at(const char* at) { return std::bit_cast<Bytes>(block_at(at)); }

/// The position of the first byte whose high bit is set, or else at least `block_size`.
PHPFQN_INLINE int first_marked(Block marks) {
#ifdef __SSE2__
    return std::countr_zero(static_cast<unsigned>(_mm_movemask_epi8(std::bit_cast<__m128i>(marks))));
#elif defined(__aarch64__)
    // NEON cannot gather one bit from each byte, but a narrowing shift gathers four.
    const uint8x8_t nibbles = vshrn_n_u16(std::bit_cast<uint16x8_t>(marks < 0), 4);
    return std::countr_zero(std::bit_cast<std::uint64_t>(nibbles)) / 4;
#else
    int position = 0;
    while (position < block_size && marks[position] >= 0) {
        ++position;
    }
    return position;
#endif
}

template <char... Wanted>
PHPFQN_INLINE Block among(Block block) {
    return ((block == static_cast<signed char>(Wanted)) | ...);
}

/// Shifts the range to the lowest signed values, so that one comparison tests both of its ends.
template <char First, char Last>
PHPFQN_INLINE Block between(Block block) {
    constexpr auto shift = static_cast<unsigned char>(0x80 - First);
    return std::bit_cast<Block>(std::bit_cast<Bytes>(block) + shift) < static_cast<signed char>(Last + shift + 1);
}

PHPFQN_INLINE Block letters_in(Block block) { return between<'a', 'z'>(block | 0x20); }

PHPFQN_INLINE Block word_bytes_in(Block block) {
    return letters_in(block) | between<'0', '9'>(block) | among<'_'>(block) | block;
}

/// The unread part of a source. Reading past its end yields NUL.
struct Cursor {
    const char* at;
    const char* end;

    [[nodiscard]] PHPFQN_INLINE bool done() const { return at == end; }
    [[nodiscard]] PHPFQN_INLINE std::string_view rest() const { return {at, end}; }
    [[nodiscard]] PHPFQN_INLINE char peek(std::ptrdiff_t ahead = 0) const {
        return end - at > ahead ? at[ahead] : '\0';
    }
    PHPFQN_INLINE void advance(std::ptrdiff_t count = 1) { at += end - at < count ? end - at : count; }

    [[nodiscard]] PHPFQN_INLINE bool sees(std::string_view text) const {
        return end - at >= std::ssize(text) && (text.empty() || std::memcmp(at, text.data(), text.size()) == 0);
    }

    PHPFQN_INLINE bool take(std::string_view text) {
        const bool found = sees(text);
        at += found ? text.size() : 0;
        return found;
    }

    template <bool (*Test)(char)>
    PHPFQN_INLINE std::string_view take_while() {
        const char* const begin = at;
        const char* next = at;
        while (next != end && Test(*next)) {
            ++next;
        }
        at = next;
        return {begin, next};
    }

    /// Moves to the next of the given bytes, or to the end.
    template <char... Wanted>
    PHPFQN_INLINE void seek() {
        if (!seek_in_blocks([](const char* p) { return among<Wanted...>(block_at(p)); })) {
            take_while<is_none_of<Wanted...>>();
        }
    }

    PHPFQN_INLINE std::string_view take_word_bytes() {
        const char* const begin = at;
        if (!seek_in_blocks([](const char* p) { return ~word_bytes_in(block_at(p)); })) {
            take_while<is_word_byte>();
        }
        return {begin, at};
    }

    PHPFQN_INLINE void skip_space() {
        if (byte(peek()) <= ' ' &&
            !seek_in_blocks([](const char* p) { return ~among<' ', '\n', '\t', '\r'>(block_at(p)); })) {
            take_while<is_space>();
        }
    }

    /// Moves to the first byte that `mark` marks, or else as far as whole blocks go. It may read `Ahead` bytes more.
    template <std::ptrdiff_t Ahead = 0>
    PHPFQN_INLINE bool seek_in_blocks(auto mark) {
        const char* next = at;
        for (; end - next >= block_size + Ahead; next += block_size) {
            if (const int found = first_marked(mark(next)); found < block_size) {
                at = next + found;
                return true;
            }
        }
        at = next;
        return false;
    }

private:
    template <char... Wanted>
    static constexpr bool is_none_of(char c) {
        return ((c != Wanted) && ...);
    }
};

inline Cursor cursor_over(std::string_view text) { return {text.data(), text.data() + text.size()}; }

PHPFQN_INLINE std::string_view take_word(Cursor& c) {
    return is_word_start(c.peek()) ? c.take_word_bytes() : std::string_view{};
}

/// Takes `A`, `A\B` or `\A\B`.
inline std::string_view take_name(Cursor& c) {
    const char* const begin = c.at;
    take_word(c);
    while (c.peek() == '\\' && is_word_start(c.peek(1))) {
        ++c.at;
        c.take_word_bytes();
    }
    return {begin, c.at};
}

inline std::string_view take_line_end(Cursor& c) {
    const char* const begin = c.at;
    c.take("\r");
    c.take("\n");
    return {begin, c.at};
}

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

/// A string that may hold code: in double quotes, in backticks, or a heredoc, whose quote is `<`.
struct Quoted {
    char quote = '\0';
    Heredoc heredoc{};
};

inline std::optional<Quoted> take_string_start(Cursor& c) {
    if (c.peek() == '"' || c.peek() == '`') {
        return Quoted{.quote = *c.at++};
    }
    const std::optional<Heredoc> heredoc = take_heredoc_start(c);
    return heredoc ? std::optional(Quoted{'<', *heredoc}) : std::nullopt;
}

/// Skips past the brace that opens code within a string, or else past the string, and then returns false.
inline bool skip_to_embedded_code(Cursor& c, const Quoted& string) {
    if (string.quote == '<') {
        if (skip_heredoc_text(c, string.heredoc)) {
            return false;
        }
    } else {
        string.quote == '"' ? skip_string_text<'"'>(c) : skip_string_text<'`'>(c);
    }
    const bool opens_code = c.take("${") || c.take("{");
    c.advance(opens_code ? 0 : 1);
    return opens_code;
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
