// The names in strings that follow when every new name is an old one with a prefix.
#pragma once

#include "rewriter/move/text/move_context.hpp"
#include "rewriter/move/text/occurrence.hpp"

namespace phpfqn {

/// For what an ordinary move would only list.
bool follows_prefix(const Occurrence& found, const MoveContext& context);

}  // namespace phpfqn
