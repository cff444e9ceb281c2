// Calls that PHP compiles to a loop around their callback, as it does `\array_map(trim(...), $lines)` since 8.6.
#pragma once

#include <optional>

#include "grammar/php/syntax_tree.hpp"

namespace phpfqn {

/// For a call of a global function that is inlined once it is qualified or imported: the place of what its callback
/// calls, as `Text::pad` in `array_map(Text::pad(?, 4), $a)`.
std::optional<Span> find_inlined_callee(std::string_view function, Span arguments, const SyntaxTree& tree);

}  // namespace phpfqn
