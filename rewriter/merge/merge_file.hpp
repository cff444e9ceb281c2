// From three versions of a PHP file to one, in which each name means what it meant on its own side.
#pragma once

#include "rewriter/merge/merge_by_meaning.hpp"

namespace phpfqn {

/// The merge of the texts if that is clean and right, or can be repaired. Otherwise the merge by meaning. What does not
/// parse, or fails its check, is merged as text.
MergeResult merge_file(const BySide<std::string_view>& texts, Language language, const DiffSides& diff,
                       const Markers& markers);

}  // namespace phpfqn
