// From the moves, maps and paths of the command line to a request.
#pragma once

#include "cli/options/command_line.hpp"
#include "rewriter/move/paths/request.hpp"

namespace phpfqn {

/// Throws Error for what is malformed, or cannot be.
void add_arguments(const CommandLine& command_line, const ProjectView& project, MoveRequest& request);

}  // namespace phpfqn
