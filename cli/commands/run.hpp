// A run over files: find them, index their projects, work on all cores, and print in order.
#pragma once

#include "cli/options/command_line.hpp"
#include "cli/output/console.hpp"

namespace phpfqn {

/// Throws Error for what stops the whole run.
ExitStatus run_on_files(const CommandLine& command_line, Console& console);

}  // namespace phpfqn
