// Where a namespace block's new imports go.
#pragma once

#include "rewriter/imports/import_plan.hpp"

namespace phpfqn {

/// The first run that keeps an import, or else the highest place that imports can have. A template may have none.
std::optional<InsertionPoint> find_insertion_point(BlockId block, const ImportPlan& plan, const ResolvedFile& file,
                                                   const Layout& layout);

}  // namespace phpfqn
