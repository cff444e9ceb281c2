// Gives the alias of an import another name, within its file.
#pragma once

#include "rewriter/pipeline/rewrite.hpp"

namespace phpfqn {

/// The place of `B` in `use A as B;`.
std::optional<Span> alias_span(const Import& import, const SyntaxTree& tree);

/// The import must have an alias, and the file's options must come from `options_for_move`.
/// Throws Error if the new alias would change what a name or a comment means.
std::vector<TextEdit> rename_alias(const SourceFile& file, ImportId id, std::string_view alias);

}  // namespace phpfqn
