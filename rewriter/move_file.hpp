// One PHP file's part in a move, from its bytes to its checked result.
#pragma once

#include "rewriter/move/move_context.hpp"

namespace phpfqn {

/// The options must follow mentions, and keep nothing. Throws SourceError for what cannot be done safely.
MoveResult move_in_php(std::string_view source, const MoveContext& context);

}  // namespace phpfqn
