// `--init`: a first configuration file.
#pragma once

#include "cli/options/command_line.hpp"
#include "cli/output/console.hpp"

namespace phpfqn {

/// Writes phpfqn.toml at the project root. Throws Error if there is one.
void write_first_config(const CommandLine& command_line, Console& console);

}  // namespace phpfqn
