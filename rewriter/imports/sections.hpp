// Divides the runs of imports into sections, gives each new import its section, and renders those.
#pragma once

#include "rewriter/imports/edits.hpp"

namespace phpfqn {

void add_import_changes(const ImportContext& context, Changes& changes);

}  // namespace phpfqn
