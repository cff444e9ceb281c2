// Unified diffs that `git apply` and `patch -p1` take.
#pragma once

#include <string>
#include <string_view>

namespace phpfqn {

/// The diff of one file, which is empty if the texts are equal.
std::string unified_diff(std::string_view path, std::string_view before, std::string_view after, bool color);

/// A diff in git's own form, which can hold a rename. The paths start at the top of the repository.
std::string git_diff(std::string_view path, std::string_view new_path, std::string_view before, std::string_view after,
                     bool color);

}  // namespace phpfqn
