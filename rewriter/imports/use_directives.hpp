// The edits to a run of Blade's `@use` directives.
#pragma once

#include "rewriter/imports/entries.hpp"

namespace phpfqn {

/// Removes, renames, adds and sorts. A directive keeps its form, so a group is not split.
void add_directive_changes(const ImportRun& run, std::span<const ImportId> added, const ImportContext& context,
                           Changes& changes);

}  // namespace phpfqn
