// A move's changes to the imports that a file has. Nothing else about them is tidied.
#pragma once

#include "rewriter/move/text/move_context.hpp"
#include "rewriter/spelling/plan.hpp"

namespace phpfqn {

/// Gives the imports of a retargeted file their new targets and aliases, in the file and in a plan without spellings.
Plan move_imports(const Layout& layout, ResolvedFile& file, const MoveContext& context, MoveResult& result);

}  // namespace phpfqn
