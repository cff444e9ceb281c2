// `--scope`: a copy of the installed packages under a prefix.
#pragma once

#include "cli/options/command_line.hpp"
#include "cli/output/console.hpp"

namespace phpfqn {

ExitStatus run_scope(const CommandLine& command_line, Console& console);

}  // namespace phpfqn
