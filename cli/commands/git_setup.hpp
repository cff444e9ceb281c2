// The commands that make git run phpfqn.
#pragma once

#include "cli/options/command_line.hpp"
#include "cli/output/console.hpp"

namespace phpfqn {

/// Both throw Error.
void install_hook(const CommandLine& command_line, Console& console);
void install_merge_driver(const CommandLine& command_line, Console& console);

/// Installs what is missing, and says nothing of the rest. It runs after `composer install`, so it only ever warns.
void set_up_git(const CommandLine& command_line, Console& console);

}  // namespace phpfqn
