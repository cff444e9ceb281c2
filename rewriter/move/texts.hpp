// Full names where no resolver looks: in strings, configuration and templates.
#pragma once

#include "grammar/php/tokens.hpp"
#include "resolver/resolved_file.hpp"
#include "rewriter/move/move_context.hpp"

namespace phpfqn {

/// What is only listed may be prose, a lock file, or anything else that records the past.
enum class TextKind : std::uint8_t { only_listed, configuration, template_with_php, composer };

MoveResult move_in_text(std::string_view source, TextKind kind, const MoveContext& context);

/// The same for the strings and comments of PHP code.
void move_in_strings(const SyntaxTree& tree, const ResolvedFile& file, std::span<const Token> padded_tokens,
                     const MoveContext& context, MoveResult& result);

/// For the first argument of `define`, `defined` or `function_exists`, which is surely a name and must follow.
std::optional<SymbolKind> kind_declared_or_guarded_by(const Token* argument);

std::string with_separator(std::string_view name, std::string_view separator);

}  // namespace phpfqn
