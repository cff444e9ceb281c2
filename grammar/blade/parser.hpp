// A Blade template to a syntax tree of the PHP in it.
#pragma once

#include "grammar/php/parser.hpp"

namespace phpfqn {

/// All that is not a block of PHP is markup, whose children are the nodes of its echoes, attributes and directives.
/// Throws SourceError. The tree refers to `source`.
SyntaxTree parse_template(std::string_view source, ParseOptions options = {});

}  // namespace phpfqn
