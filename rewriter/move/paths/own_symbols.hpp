// Limits the move of a namespace that the project declares to the project's symbols.
#pragma once

#include "rewriter/base/renames.hpp"
#include "rewriter/move/paths/project_symbols.hpp"

namespace phpfqn {

/// A rename that comes from the move of a folder takes only what is declared in that folder. The rename of a library's
/// namespace, which the project only follows, is not limited.
void limit_to_own_symbols(Renames& renames, const std::map<const Rename*, std::string>& folders,
                          const ProjectView& project, const ProjectSymbols& symbols, const SymbolIndex& index);

}  // namespace phpfqn
