// Finds the functions that a project's tests mock with a library that can mock any.
#pragma once

#include "rewriter/project/project_view.hpp"

namespace phpfqn {

/// Reads the development files, but only if one of the frameworks is such a library, or the index has one.
void add_mocked_functions(SymbolIndex& index, const ProjectView& project, std::vector<const Framework*> frameworks);

}  // namespace phpfqn
