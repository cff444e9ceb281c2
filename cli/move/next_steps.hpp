// The commands that a project needs after a move.
#pragma once

#include "cli/project/project.hpp"
#include "rewriter/move/move_plan.hpp"

namespace phpfqn {

/// Shell commands, for the current folder.
std::vector<std::string> commands_after(std::span<const FileMove> moves, Project& project);

}  // namespace phpfqn
