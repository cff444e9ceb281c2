// A `.phpt` test: sections under lines such as `--FILE--`, of which some are PHP files by themselves.
#pragma once

#include "rewriter/move/text/move_context.hpp"

namespace phpfqn {

/// Follows the move in the code, and lists the names in the other sections, such as the expected output.
MoveResult move_in_phpt(std::string_view source, const MoveContext& context);

}  // namespace phpfqn
