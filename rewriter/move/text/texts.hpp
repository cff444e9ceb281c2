// Names and paths where no resolver looks. An exact match is changed, and a mention is listed.
#pragma once

#include "grammar/text/data_formats.hpp"
#include "rewriter/move/text/move_context.hpp"
#include "rewriter/move/text/text_context.hpp"

namespace phpfqn {

/// Adds to the result, and passes over what that has settled.
void move_in_text(std::string_view source, const TextContextAt& text_context_at, const MoveContext& context,
                  MoveResult& result);

/// For a file that is all of one kind. If there are edits, it also makes the new text, and checks it.
void move_in_text(std::string_view source, TextKind kind, DataFormat format, const MoveContext& context,
                  MoveResult& result);

}  // namespace phpfqn
