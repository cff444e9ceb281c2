// `--install-hook`: a git pre-commit hook.
#pragma once

#include "cli/options/command_line.hpp"
#include "cli/output/console.hpp"

namespace phpfqn {

/// Replaces only a hook that it wrote itself. For any other, it prints the line to add, and throws Error.
void install_hook(const CommandLine& command_line, Console& console);

}  // namespace phpfqn
