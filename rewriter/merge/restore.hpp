// Gives the names of a merged file the targets that they had on their own sides.
#pragma once

#include "rewriter/merge/merge_history.hpp"
#include "rewriter/pipeline/rewrite.hpp"

namespace phpfqn {

/// Returns a finding for each name whose meaning has changed. It is repaired, unless it was undecided.
std::vector<Diagnostic> restore_targets(WorkingCopy& copy, const MergeHistory& history);

}  // namespace phpfqn
