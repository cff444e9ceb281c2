// Names in comments, and in markup that could be code.
#pragma once

#include "resolver/rules.hpp"

namespace phpfqn {

/// Merges the names in PHPDoc into a file's references from code, and notes which imports other text mentions.
void add_doc_references(const SyntaxTree& tree, const Rules& rules, ResolvedFile& file);

}  // namespace phpfqn
