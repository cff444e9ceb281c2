// Whether an unknown name is likelier to be that of an optional dependency than a mistake.
#pragma once

#include "rewriter/unknown/runtime_names.hpp"

namespace phpfqn {

/// What the summary counts the name under, such as its vendor or extension. Nothing if it is to be reported.
std::optional<std::string> optional_vendor_of(Symbol symbol, const ReviewContext& context);

/// Whether a name's first segment is the name of a package that is not installed, as `Toolbar` is of `acme/toolbar`.
bool is_of_absent_package(Symbol symbol, const RuntimeFacts& facts);

}  // namespace phpfqn
