// A cursor over bytes, which searches sixteen of them at a time.
#pragma once

#include <bit>
#include <cstring>
#include <string_view>

#include "grammar/text/text.hpp"

#ifdef __SSE2__  // Part of every x86-64 processor.
#include <emmintrin.h>
#elif defined(__aarch64__)  // NEON is part of every arm64 processor.
#include <arm_neon.h>
#endif

// The grammar is so large that compilers stop inlining even the smallest functions into it.
#define PHPFQN_INLINE [[gnu::always_inline]] inline

namespace phpfqn::scan {

/// Sixteen bytes, to be compared all at once.
using Block [[gnu::vector_size(16)]] = signed char;
using Bytes [[gnu::vector_size(16)]] = unsigned char;  ///< An unsigned `Block`, for sums that wrap around.
inline constexpr std::ptrdiff_t block_size = sizeof(Block);

PHPFQN_INLINE Block block_at(const char* at) {
    Block block;
    std::memcpy(&block, at, sizeof block);
    return block;
}

PHPFQN_INLINE Bytes bytes_at(const char* at) { return std::bit_cast<Bytes>(block_at(at)); }

#ifdef __SSE2__
inline constexpr int bits_per_mark = 1;

/// A bit for each byte whose high bit is set, with the first byte's lowest.
PHPFQN_INLINE unsigned bits_of(Block marks) {
    return static_cast<unsigned>(_mm_movemask_epi8(std::bit_cast<__m128i>(marks)));
}
#elif defined(__aarch64__)
inline constexpr int bits_per_mark = 4;

/// NEON cannot gather one bit from each byte, but a narrowing shift gathers four.
PHPFQN_INLINE std::uint64_t bits_of(Block marks) {
    constexpr std::uint64_t one_of_four = 0x1111111111111111;
    return std::bit_cast<std::uint64_t>(vshrn_n_u16(std::bit_cast<uint16x8_t>(marks < 0), 4)) & one_of_four;
}
#else
inline constexpr int bits_per_mark = 1;

PHPFQN_INLINE unsigned bits_of(Block marks) {
    unsigned bits = 0;
    for (int i = 0; i < block_size; ++i) {
        bits |= marks[i] < 0 ? 1U << i : 0U;
    }
    return bits;
}
#endif

/// The position of the first byte whose high bit is set, or else at least `block_size`.
PHPFQN_INLINE int first_marked(Block marks) { return std::countr_zero(bits_of(marks)) / bits_per_mark; }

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

/// Calls `visit` with the offset of each word, in order.
PHPFQN_INLINE void for_each_word_start(std::string_view text, auto visit) {
    constexpr auto step = static_cast<std::size_t>(block_size);
    for (std::size_t at = 0; at < text.size();) {
        if (at > 0 && text.size() - at >= step) {
            const Block starts = word_bytes_in(block_at(&text[at])) & ~word_bytes_in(block_at(&text[at - 1]));
            for (auto bits = bits_of(starts); bits != 0; bits &= bits - 1) {
                visit(at + static_cast<std::size_t>(std::countr_zero(bits) / bits_per_mark));
            }
            at += step;
        } else {
            if (is_word_byte(text[at]) && (at == 0 || !is_word_byte(text[at - 1]))) {
                visit(at);
            }
            ++at;
        }
    }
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

}  // namespace phpfqn::scan
