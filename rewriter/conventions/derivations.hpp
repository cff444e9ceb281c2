// What a framework makes of the name of a class.
#pragma once

#include <set>

#include "rewriter/conventions/frameworks.hpp"

namespace phpfqn {

/// The result of each derivation, for each way in which its pattern fits. Those for a tag are written as tags are.
std::set<std::string> derive(const Convention& convention, std::string_view class_name);

}  // namespace phpfqn
