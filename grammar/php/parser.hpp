// Bytes to a syntax tree.
#pragma once

#include "grammar/php/syntax_tree.hpp"
#include "grammar/text/limits.hpp"

namespace phpfqn {

/// Parses PHP 5.3 to 8.6, or throws SourceError. The tree refers to `source`.
SyntaxTree parse(std::string_view source, ParseOptions options = {});

/// Code that a template has outside its blocks. All but `expressions` have parentheses around them.
enum class Fragment : std::uint8_t { expressions, arguments, foreach_head, for_head };

/// The nodes and comments of a span of `source`, with their offsets in all of it. Throws SourceError.
SyntaxTree parse_fragment(std::string_view source, Span span, Fragment fragment);

/// Throws SourceError for a source that is too large, or in an encoding that PHP does not read.
void refuse_unreadable(std::string_view source);

}  // namespace phpfqn
