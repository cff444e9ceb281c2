// The import statements of a file as whole lines, and their merge as sets.
#pragma once

#include "rewriter/base/source_file.hpp"
#include "rewriter/merge/three_way.hpp"

namespace phpfqn {

/// A statement with the comments above it and beside it.
struct ImportLine {
    std::string_view blank_lines;  ///< Above it.
    std::string_view text;
    std::span<const Import> imports;
    bool has_comment = false;
    bool opens_kind = false;  ///< The statement above is of another kind.
};

struct ImportLines {
    Span span;  ///< From the first statement through the blank lines below the last.
    std::vector<ImportLine> statements{};
    std::string_view blank_lines_below{};
};

/// Nothing if code stands between the imports, or on one of their lines.
std::optional<ImportLines> import_lines_of(const SourceFile& file);

/// By alias.
using ImportSet = SymbolMap<std::string_view>;

/// What one side added, removed or pointed elsewhere holds. Nothing if both pointed one import at different targets.
std::optional<ImportSet> merge_import_sets(const BySide<ImportLines>& versions);

/// Writes a set with the sides' own statements, in their order. Nothing if a side's new comment would be lost.
std::optional<std::string> write_imports(ImportSet imports, const BySide<ImportLines>& versions,
                                         std::string_view line_end);

}  // namespace phpfqn
