// The first pass over a tree: what the file sets up for its references.
#pragma once

#include "resolver/resolved_file.hpp"

namespace phpfqn {

/// Reads the namespace blocks, imports and declarations. Throws SourceError if two imports claim one alias.
ResolvedFile read_outline(const SyntaxTree& tree);

/// A name without the white space and comments that PHP 7 allows inside it.
std::string_view compact_name(std::string_view text, Arena& arena);

}  // namespace phpfqn
