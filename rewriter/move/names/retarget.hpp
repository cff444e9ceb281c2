// Gives each reference of a file the target that it is to have after a move.
#pragma once

#include "resolver/resolved_file.hpp"
#include "rewriter/move/text/move_context.hpp"

namespace phpfqn {

/// Takes the new name of each block. Throws SourceError for a name that no spelling could keep the meaning of.
void retarget(ResolvedFile& file, std::span<const std::string_view> namespaces, const MoveContext& context,
              MoveResult& result);

}  // namespace phpfqn
