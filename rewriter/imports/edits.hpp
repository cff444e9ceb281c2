// Renders each run of imports, compares it with the source, and says what differs.
#pragma once

#include "rewriter/base/edit.hpp"
#include "rewriter/imports/entries.hpp"

namespace phpfqn {

void add_import_changes(const ImportContext& context, Changes& changes);

}  // namespace phpfqn
