// What a rewrite is meant to change beyond spellings. For a mode that is nothing.
#pragma once

#include <map>

#include "grammar/text/literals.hpp"
#include "rewriter/base/renames.hpp"

namespace phpfqn {

struct Intent {
    const Renames* renames = nullptr;
    const SymbolIndex* index_after = nullptr;  ///< With renames.
    std::map<Offset, std::string> repairs{};   ///< The new target of the reference at each offset.
    std::vector<LiteralEdit> literals{};
};

}  // namespace phpfqn
