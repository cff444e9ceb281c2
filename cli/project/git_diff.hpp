// Has git compare lines as `git merge` does, so that a merge which git gets right has the same bytes with us.
#pragma once

#include "rewriter/merge/three_way.hpp"

namespace phpfqn {

/// Runs one process, in any release of git. Throws Error.
SideChanges diff_as_git_merge(const BySide<LineList>& lines);

}  // namespace phpfqn
