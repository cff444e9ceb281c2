// A syntax tree to the meaning of each of its names.
#pragma once

#include "resolver/rules.hpp"

namespace phpfqn {

/// Parses PHP or a template, as the options say. Throws SourceError.
SyntaxTree parse_source(std::string_view source, const ResolveOptions& options);

/// Throws SourceError if two imports claim one alias. The result refers to the tree's source.
ResolvedFile resolve(const SyntaxTree& tree, const SymbolIndex* index, const ResolveOptions& options);

}  // namespace phpfqn
