// Bytes to a syntax tree.
#pragma once

#include "grammar/syntax_tree.hpp"

namespace phpfqn {

inline constexpr std::size_t max_source_size = std::size_t{64} << 20U;
inline constexpr std::string_view source_too_large = "the file is larger than the limit of 64 MiB";
inline constexpr int max_nesting = 1000;

/// Enough stack for `max_nesting` levels, in a debug build with sanitizers too.
inline constexpr std::size_t parser_stack_size = std::size_t{128} << 20U;

/// Parses PHP 5.3 to 8.6, or throws SourceError. The tree refers to `source`.
SyntaxTree parse(std::string_view source, ParseOptions options = {});

}  // namespace phpfqn
