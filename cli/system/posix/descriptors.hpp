// A Handle as POSIX knows it.
#pragma once

#include "cli/system/files.hpp"

namespace phpfqn {

inline int descriptor_of(const Handle& handle) { return static_cast<int>(handle.get()); }

}  // namespace phpfqn
