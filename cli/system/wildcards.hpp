// `*`, `?` and `[a-z]` in the names of files.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace phpfqn {

/// As in a shell, for one name. A backslash makes the next byte literal.
bool matches_wildcards(std::string_view pattern, std::string_view name);

/// Does for an argument what Windows shells leave undone. One that matches nothing stays, as all do elsewhere.
std::vector<std::string> expand_argument(const std::string& argument);

}  // namespace phpfqn
