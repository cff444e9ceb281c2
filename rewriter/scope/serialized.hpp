// The names of classes in what PHP's `serialize` has written.
#pragma once

#include "rewriter/base/renames.hpp"

namespace phpfqn {

/// With the new names of objects, enums and private properties, and the lengths that follow from them.
std::string move_in_serialized(std::string_view data, const Renames& renames);

}  // namespace phpfqn
