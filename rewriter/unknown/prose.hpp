// Tells a description from a type, where a PHPDoc tag lacks its type.
#pragma once

#include "rewriter/unknown/runtime_names.hpp"

namespace phpfqn {

/// Whether a word in a type's place may be the first of a sentence, as in `@return An ordered list`.
bool may_start_prose(const Reference& name, const ReviewContext& context);

}  // namespace phpfqn
