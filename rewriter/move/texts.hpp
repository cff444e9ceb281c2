// Full names and paths where no resolver looks: in strings, configuration and templates.
#pragma once

#include "resolver/file_names.hpp"
#include "rewriter/move/move_context.hpp"

namespace phpfqn {

/// What is only listed may be prose, a lock file, or anything else that records the past.
enum class TextKind : std::uint8_t { only_listed, configuration, template_with_imports, composer };

MoveResult move_in_text(std::string_view source, TextKind kind, const MoveContext& context);

/// The same for the strings and comments of PHP code, and for its paths from `__DIR__`.
void move_in_strings(const SyntaxTree& tree, const FileNames& file, bool changes_namespace, const MoveContext& context,
                     MoveResult& result);

}  // namespace phpfqn
