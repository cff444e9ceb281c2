// One PHP file's part in a move: the plan that it hands to the pipeline.
#pragma once

#include "rewriter/move/text/move_context.hpp"

namespace phpfqn {

/// A move follows mentions and keeps nothing, so only the layout of imports and the way to read a file carry over.
RewriteOptions options_for_move(const RewriteOptions& configured);

/// The options must come from `options_for_move`. Throws SourceError for what cannot be done safely.
MoveResult move_in_php(std::string_view source, const MoveContext& context);

/// For a file that must stay as it is: a warning for each use of what moves. `state` is "excluded", for example.
MoveResult list_uses_in_php(std::string_view source, std::string_view state, const MoveContext& context);

/// Lists what a text of any language may have to do with the move.
MoveResult list_in_text(std::string_view source, const MoveContext& context);

}  // namespace phpfqn
