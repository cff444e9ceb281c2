// Finds the functions that a project's tests mock with a library that can mock any.
#pragma once

#include "cli/project/project.hpp"

namespace phpfqn {

/// Reads the development files, but only if a package of the project has such a library.
void add_mocked_functions(SymbolIndex& index, Project& project, Walker& walker);

}  // namespace phpfqn
