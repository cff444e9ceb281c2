// Renders each run of imports, compares it with the source, and says what differs.
#pragma once

#include "rewriter/base/edit.hpp"
#include "rewriter/imports/entries.hpp"

namespace phpfqn {

void add_import_changes(const ImportContext& context, Changes& changes);

/// The same for one run, which is given some of the new imports.
void add_run_changes(const ImportRun& run, std::span<const ImportId> added, const ImportContext& context,
                     Changes& changes);

/// A new run above an offset.
void add_new_run(Offset offset, std::span<const ImportId> added, const ImportContext& context, Changes& changes);

}  // namespace phpfqn
