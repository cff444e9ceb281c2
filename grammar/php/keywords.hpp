// PHP's keywords, each with the release that took it away from names.
#pragma once

#include <optional>

#include "grammar/text/text.hpp"

namespace phpfqn {

/// The releases that changed how existing source is split into tokens.
enum class Release : std::uint8_t { php_5_3, php_5_4, php_5_5, php_7_3, php_7_4, php_8_0, php_8_1, php_8_4 };

struct Keyword {
    std::string_view text;
    Release since = Release::php_5_3;
};

// clang-format off
inline constexpr auto keywords = std::to_array<Keyword>({
    {"__class__"}, {"__dir__"}, {"__file__"}, {"__function__"}, {"__halt_compiler"}, {"__line__"}, {"__method__"},
    {"__namespace__"}, {"abstract"}, {"and"}, {"array"}, {"as"}, {"break"}, {"case"}, {"catch"}, {"class"}, {"clone"},
    {"const"}, {"continue"}, {"declare"}, {"default"}, {"die"}, {"do"}, {"echo"}, {"else"}, {"elseif"}, {"empty"},
    {"enddeclare"}, {"endfor"}, {"endforeach"}, {"endif"}, {"endswitch"}, {"endwhile"}, {"eval"}, {"exit"},
    {"extends"}, {"final"}, {"for"}, {"foreach"}, {"function"}, {"global"}, {"goto"}, {"if"}, {"implements"},
    {"include"}, {"include_once"}, {"instanceof"}, {"interface"}, {"isset"}, {"list"}, {"namespace"}, {"new"}, {"or"},
    {"print"}, {"private"}, {"protected"}, {"public"}, {"require"}, {"require_once"}, {"return"}, {"static"},
    {"switch"}, {"throw"}, {"try"}, {"unset"}, {"use"}, {"var"}, {"while"}, {"xor"},
    {"__trait__", Release::php_5_4}, {"callable", Release::php_5_4}, {"insteadof", Release::php_5_4},
    {"trait", Release::php_5_4}, {"finally", Release::php_5_5}, {"yield", Release::php_5_5}, {"fn", Release::php_7_4},
    {"match", Release::php_8_0}, {"readonly", Release::php_8_1}, {"__property__", Release::php_8_4},
});
// clang-format on

namespace keyword_table {

inline constexpr std::uint8_t vacant = 0xFF;
inline constexpr std::size_t size = 1024;

/// The factors give each keyword a slot of its own.
constexpr std::size_t slot_of(std::string_view word) {
    const auto letter = [word](std::size_t i) -> std::size_t { return byte(word[i]) | 0x20U; };
    return (letter(0) * 13 + letter(word.size() / 4) * 11 + letter(word.size() - 1) + word.size() * 2) % size;
}

inline constexpr auto slots = [] {
    std::array<std::uint8_t, size> table{};
    table.fill(vacant);
    for (std::size_t i = 0; i < keywords.size(); ++i) {
        table[slot_of(keywords[i].text)] = static_cast<std::uint8_t>(i);
    }
    return table;
}();
static_assert(std::ranges::count(slots, vacant) == size - keywords.size(), "two keywords share a slot");

}  // namespace keyword_table

/// The position of a word in `keywords`, in any letter case.
constexpr std::optional<std::size_t> find_keyword(std::string_view word) {
    using namespace keyword_table;
    const std::uint8_t found = word.empty() ? vacant : slots[slot_of(word)];
    if (found == vacant || (word != keywords[found].text && !equals_ignoring_case(word, keywords[found].text))) {
        return std::nullopt;
    }
    return found;
}

}  // namespace phpfqn
