// Source is bytes: spans over them, and the byte classes of PHP's lexer, which no locale affects.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace phpfqn {

/// A byte position. Sources are limited to 64 MiB, so 32 bits are plenty.
using Offset = std::uint32_t;

constexpr Offset to_offset(std::integral auto position) { return static_cast<Offset>(position); }

struct Span {
    Offset begin = 0;
    Offset end = 0;

    [[nodiscard]] constexpr Offset size() const { return end - begin; }
    [[nodiscard]] constexpr bool empty() const { return begin == end; }
    [[nodiscard]] constexpr bool contains(Offset offset) const { return begin <= offset && offset < end; }
    [[nodiscard]] constexpr std::string_view in(std::string_view text) const { return text.substr(begin, size()); }
    friend constexpr bool operator==(Span, Span) = default;
};

/// Whether a span overlaps one of the others, whose ends must rise.
constexpr bool touches_any(std::span<const Span> others, Span span) {
    const auto next = std::ranges::upper_bound(others, span.begin, {}, &Span::end);
    return next != others.end() && next->begin < span.end;
}

inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

constexpr unsigned char byte(char c) { return static_cast<unsigned char>(c); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }
constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }
constexpr bool is_space(char c) { return is_blank(c) || is_line_end(c); }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + ('a' - 'A')) : c; }

inline constexpr auto word_bytes = [] {
    std::array<bool, 256> table{};
    for (std::size_t c = 0; c < table.size(); ++c) {
        table[c] = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' || c >= 0x80;
    }
    return table;
}();

constexpr bool is_word_byte(char c) { return word_bytes[byte(c)]; }
constexpr bool is_word_start(char c) { return is_word_byte(c) && !is_digit(c); }

/// The word bytes that a text ends with.
constexpr std::string_view last_word(std::string_view text) {
    std::size_t begin = text.size();
    while (begin > 0 && is_word_byte(text[begin - 1])) {
        --begin;
    }
    return text.substr(begin);
}

inline std::string lower_case(std::string_view text) {
    std::string lowered(text);
    std::ranges::transform(text, lowered.begin(), to_lower);
    return lowered;
}

constexpr bool equals_ignoring_case(std::string_view a, std::string_view b) {
    if (a.size() != b.size()) {
        return false;
    }
    std::size_t same = 0;
    while (same < a.size() &&
           (a[same] == b[same] || ((a[same] ^ b[same]) == 'a' - 'A' && to_lower(a[same]) == to_lower(b[same])))) {
        ++same;
    }
    return same == a.size();
}

constexpr bool starts_with_ignoring_case(std::string_view text, std::string_view prefix) {
    return equals_ignoring_case(text.substr(0, prefix.size()), prefix);
}

constexpr bool ends_with_ignoring_case(std::string_view text, std::string_view suffix) {
    return text.size() >= suffix.size() && equals_ignoring_case(text.substr(text.size() - suffix.size()), suffix);
}

constexpr bool has(std::string_view text, const auto& part) { return text.find(part) != std::string_view::npos; }

constexpr bool has_line_end(std::string_view text) { return std::ranges::any_of(text, is_line_end); }

/// A constant table of words, as in `constexpr auto colours = words("red", "green")`.
constexpr auto words(auto... each) { return std::array<std::string_view, sizeof...(each)>{each...}; }

// `is_one_of` and its variant are inlined so that, over a constant table, they mostly compare lengths with constants.
[[gnu::always_inline]] constexpr bool is_one_of(std::string_view word, const auto& table) {
#pragma GCC unroll 48
    for (const std::string_view other : table) {
        if (word == other) {
            return true;
        }
    }
    return false;
}

[[gnu::always_inline]] constexpr bool is_one_of_ignoring_case(std::string_view word, const auto& table) {
#pragma GCC unroll 48
    for (const std::string_view other : table) {
        if (word.size() == other.size() && equals_ignoring_case(word, other)) {
            return true;
        }
    }
    return false;
}

}  // namespace phpfqn
