// The check before writing: the result must say all that the original said.
#pragma once

#include "resolver/resolver.hpp"

namespace phpfqn {

/// Parses and resolves `result` afresh. Throws SourceError, with a place in the original, at the first difference.
void verify(const SyntaxTree& tree, const ResolvedFile& file, std::string_view result, const SymbolIndex* index,
            const ResolveOptions& options);

/// The two halves, for a move. Each reference must have the target that it has in `wanted`.
void compare_references(const ResolvedFile& wanted, const ResolvedFile& after);

/// All but the names and the imports must be the same.
void compare_text(const SyntaxTree& tree, const ResolvedFile& file, const SyntaxTree& new_tree,
                  const ResolvedFile& new_file);

}  // namespace phpfqn
