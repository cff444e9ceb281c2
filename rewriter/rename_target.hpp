// What a rename at an editor's cursor would concern.
#pragma once

#include "rewriter/base/source_file.hpp"

namespace phpfqn {

/// An editor's cursor touches what it stands in, before or behind.
constexpr bool touches(Span selection, Span span) { return selection.begin <= span.end && span.begin <= selection.end; }

struct RenameTarget {
    std::optional<SymbolKind> kind;  ///< Without one, a namespace.
    std::string name;                ///< The full name, or the alias.
    Span span;                       ///< The text that the editor marks.
    std::string placeholder;         ///< The text that the user starts from.
    std::optional<ImportId> alias_of{};
};

/// Nothing for a variable or a member. Throws Error for a name whose meaning is not certain.
/// The file's index must have its catalog.
std::optional<RenameTarget> rename_target_at(const SourceFile& file, Offset cursor);

/// The class at the cursor, or else the first that the file declares.
std::optional<RenameTarget> class_to_move(const SourceFile& file, Offset cursor);

}  // namespace phpfqn
