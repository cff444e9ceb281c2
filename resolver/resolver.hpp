// A syntax tree to the meaning of each of its names.
#pragma once

#include "resolver/rules.hpp"

namespace phpfqn {

/// Throws SourceError if two imports claim one alias. The result refers to the tree's source.
ResolvedFile resolve(const SyntaxTree& tree, const SymbolIndex* index, const ResolveOptions& options);

}  // namespace phpfqn
