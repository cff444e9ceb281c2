// The calls of `class_alias` that must go on declaring an old name.
#pragma once

#include "resolver/resolved_file.hpp"
#include "rewriter/base/layout.hpp"
#include "rewriter/move/text/move_context.hpp"

namespace phpfqn {

/// Where the uses of an alias move to its class, exempts the alias and its guards from the move.
void keep_aliases(const Layout& layout, ResolvedFile& file, const MoveContext& context, MoveResult& result);

}  // namespace phpfqn
