// `--move`, `--move-map`, `--match-paths` and `--recover`.
#pragma once

#include "cli/options/command_line.hpp"
#include "cli/output/console.hpp"

namespace phpfqn {

/// Both throw Error for what stops them.
ExitStatus run_move(const CommandLine& command_line, Console& console);
void recover_move(const CommandLine& command_line, Console& console);

}  // namespace phpfqn
