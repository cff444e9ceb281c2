// `--server`: the Language Server Protocol on standard input and output.
#pragma once

#include "cli/options/command_line.hpp"
#include "cli/system/error.hpp"

namespace phpfqn {

/// Serves until `exit` or the end of the input. As the protocol asks, the status is 1 if no `shutdown` came first.
ExitStatus serve(const CommandLine& command_line);

}  // namespace phpfqn
