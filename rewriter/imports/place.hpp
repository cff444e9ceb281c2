// Where a namespace block's new imports go.
#pragma once

#include "rewriter/imports/import_plan.hpp"

namespace phpfqn {

/// The first run that keeps an import, or else the highest place that imports can have. A template may have none.
std::optional<Anchor> find_anchor(BlockId block, const ImportPlan& plan, const FileNames& file, const Layout& layout);

}  // namespace phpfqn
