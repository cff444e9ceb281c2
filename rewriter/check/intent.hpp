// What a rewrite is meant to change beyond spellings. For a mode that is nothing.
#pragma once

#include <map>

#include "grammar/text/literals.hpp"
#include "resolver/resolved_file.hpp"
#include "rewriter/base/renames.hpp"

namespace phpfqn {

struct Intent {
    const Renames* renames = nullptr;
    const SymbolIndex* index_after = nullptr;  ///< With renames.
    std::map<Offset, std::string> repairs{};   ///< The new target of the reference at each offset.
    std::vector<LiteralEdit> literals{};
};

/// Gives a reference in a planner's copy of the names a new target, and notes that as a repair.
inline void retarget(Reference& name, std::string_view target, Intent& intent) {
    name.target = target;
    name.keep_reason = KeepReason::none;
    name.is_undecided = false;
    name.is_retargeted = true;
    intent.repairs[name.span.begin] = target;
}

}  // namespace phpfqn
