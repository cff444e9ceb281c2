// The commands that a project needs after a move.
#pragma once

#include "cli/move/move_plan.hpp"
#include "cli/project/project.hpp"

namespace phpfqn {

/// Shell commands, for the current folder.
std::vector<std::string> commands_after(std::span<const FileMove> moves, Project& project);

}  // namespace phpfqn
