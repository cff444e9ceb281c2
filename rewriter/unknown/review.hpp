// Finds the names of a file that resolve to nothing, and gives a new target to those whose import is certain.
#pragma once

#include "rewriter/base/findings.hpp"
#include "rewriter/unknown/candidates.hpp"

namespace phpfqn {

/// A name that an import could repair, for an editor to offer the choice.
struct Choice {
    Span place;
    std::vector<std::string_view> meanings;  ///< The best first.
};

struct Review {
    std::vector<Finding> findings;  ///< None has a fix.
    std::vector<Choice> choices;
    std::vector<std::string> optional_vendors;  ///< One for each name that was taken for an optional dependency's.
};

/// A repaired reference is retargeted. One that is only reported is held, since qualifying it would cement the mistake.
Review review_names(FileNames& file, const Layout& layout, const SymbolIndex& index, const RewriteOptions& options,
                    const Surroundings& surroundings);

}  // namespace phpfqn
