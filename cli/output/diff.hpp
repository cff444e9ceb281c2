// Unified diffs that `git apply` and `patch -p1` take.
#pragma once

#include <string>
#include <string_view>

namespace phpfqn {

/// Empty if the texts are equal.
std::string unified_diff(std::string_view path, std::string_view before, std::string_view after, bool color);

}  // namespace phpfqn
