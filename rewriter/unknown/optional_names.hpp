// Whether an unknown name is likelier to be that of an optional dependency than a mistake.
#pragma once

#include "rewriter/unknown/runtime_names.hpp"

namespace phpfqn {

/// What the summary counts the name under, such as its vendor or extension. Nothing if it is to be reported.
std::optional<std::string> optional_vendor_of(Symbol symbol, const ReviewContext& context);

}  // namespace phpfqn
