// `--init`: a first configuration file.
#pragma once

#include "cli/options/command_line.hpp"

namespace phpfqn {

/// Writes phpfqn.toml at the project root, and returns a line that says so. Throws Error if there is one.
std::string write_initial_config(const CommandLine& command_line);

}  // namespace phpfqn
