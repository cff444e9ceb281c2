// `*` and `?` in the paths of a command line.
#pragma once

#include <string>
#include <vector>

namespace phpfqn {

/// Does for an argument what Windows shells leave undone. One that matches nothing stays, as all do elsewhere.
std::vector<std::string> expand_argument(const std::string& argument);

}  // namespace phpfqn
