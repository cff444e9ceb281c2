// The edits to the imports of a Blade template, where they differ from those to PHP.
#pragma once

#include "rewriter/imports/entries.hpp"

namespace phpfqn {

/// Whether the text on the two sides of a directive or block could join into a word, an echo or a string without it.
bool separates_text(Span directive, const Layout& layout);

/// Removes, renames, adds and sorts. A directive keeps its form, so a group is not split.
void add_directive_changes(const ImportRun& run, std::span<const ImportId> added, const ImportContext& context,
                           Changes& changes);

/// The `@php` block, with its line, that holds this code and nothing else.
std::optional<Span> block_of_only(Span code, const Layout& layout);

}  // namespace phpfqn
