// What a mistyped word may have been meant to be.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace phpfqn {

/// The number of bytes to insert, delete, replace or swap to turn one word into the other, ignoring letter case.
std::size_t edit_distance(std::string_view a, std::string_view b);

/// Whether `edit_distance` is at most a small number, which is far quicker to tell.
bool is_within(std::size_t errors, std::string_view a, std::string_view b);

/// The candidate that is fewest edits away.
std::string_view nearest(std::string_view word, std::span<const std::string_view> candidates);

/// "; did you mean 'x'?" with the nearest candidate.
std::string suggest(std::string_view word, std::span<const std::string_view> candidates);

}  // namespace phpfqn
