// Tells git to merge PHP files with phpfqn.
#pragma once

#include "cli/options/command_line.hpp"

namespace phpfqn {

/// For the repository of the current folder. Returns whether anything had to change. Throws Error.
bool set_merge_driver(const CommandLine& command_line);

}  // namespace phpfqn
