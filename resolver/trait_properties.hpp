// The doc comments of a trait's properties. phpDocumentor resolves their types in the class that uses the trait.
#pragma once

#include "grammar/php/syntax_tree.hpp"

namespace phpfqn {

/// The comments of traits' properties, in source order. A property that a constructor promotes counts too.
std::vector<Span> find_trait_property_comments(const SyntaxTree& tree);

}  // namespace phpfqn
