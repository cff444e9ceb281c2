// What code derives from its own place: paths from `__DIR__`, and names from its namespace.
#pragma once

#include "grammar/php/tokens.hpp"
#include "resolver/resolved_file.hpp"
#include "rewriter/move/text/move_context.hpp"

namespace phpfqn {

/// Whether a token names a function that takes a part of a string, or of a class's name.
bool takes_name_apart(const Token& function);

/// Follows what is literal, and lists the rest. `namespaces` holds the new name of each block.
void move_computed(const SyntaxTree& tree, const ResolvedFile& file, std::span<const Token> padded_tokens,
                   std::span<const std::string_view> namespaces, const MoveContext& context, MoveResult& result);

}  // namespace phpfqn
