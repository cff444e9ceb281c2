// Whether an unknown name is so like a known one that it is a mistake, whatever else may supply names.
#pragma once

#include "rewriter/unknown/runtime_names.hpp"

namespace phpfqn {

bool is_near_miss(Symbol unknown, const ReviewContext& context);

/// Whether a global name starts as many of the project's own do, as in `shop_`, and as hardly any unknown one does.
bool has_own_prefix(Symbol unknown, const ReviewContext& context);

}  // namespace phpfqn
