// Renders each run of imports, compares it with the source, and says what differs.
#pragma once

#include "rewriter/base/edit.hpp"
#include "rewriter/imports/entries.hpp"

namespace phpfqn {

/// Renders one run or section, with some of the plan's new imports.
void add_run_changes(const ImportRun& run, std::span<const ImportId> added, const ImportContext& context,
                     Changes& changes);

/// Renders a new run above an offset.
void add_new_run(Offset offset, std::span<const ImportId> added, const ImportContext& context, Changes& changes);

}  // namespace phpfqn
