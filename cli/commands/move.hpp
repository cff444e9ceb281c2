// `--move`, `--move-map`, `--match-paths` and `--recover`.
#pragma once

#include "cli/options/command_line.hpp"
#include "cli/output/console.hpp"
#include "cli/project/project.hpp"

namespace phpfqn {

/// Grouped by cause, and cut to one screen.
void print_move_warnings(std::span<const Diagnostic> warnings, const Project& project, bool can_run_again,
                         Console& console);

/// Both throw Error for what stops them.
ExitStatus run_move(const CommandLine& command_line, Console& console);
void recover_move(const CommandLine& command_line, Console& console);

}  // namespace phpfqn
