// Bytes to a syntax tree.
#pragma once

#include "grammar/php/syntax_tree.hpp"
#include "grammar/text/limits.hpp"

namespace phpfqn {

/// Parses PHP 5.3 to 8.6, or throws SourceError. The tree refers to `source`.
SyntaxTree parse(std::string_view source, ParseOptions options = {});

}  // namespace phpfqn
