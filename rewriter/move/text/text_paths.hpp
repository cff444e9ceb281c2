// The paths in strings, configuration and other text.
#pragma once

#include "rewriter/move/text/move_context.hpp"
#include "rewriter/move/text/text_context.hpp"

namespace phpfqn {

/// Changes exact matches and lists mentions, outside the sorted spans to skip. Returns the spans of both, sorted.
std::vector<Span> move_paths_in_text(std::string_view source, const TextContextAt& text_context_at,
                                     std::span<const Span> skipped, const MoveContext& context, MoveResult& result);

}  // namespace phpfqn
