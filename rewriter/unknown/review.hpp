// Finds the names of a file that resolve to nothing, and gives a new target to those whose import is certain.
#pragma once

#include "rewriter/base/codes.hpp"
#include "rewriter/unknown/candidates.hpp"

namespace phpfqn {

/// The names that one import could repair, for an editor to offer the choice.
struct ImportChoice {
    std::vector<std::size_t> references;
    std::vector<std::string_view> imports;  ///< The best first.
};

/// Gives the references of a choice the targets that they would have through an import.
void repair(ResolvedFile& file, std::span<const std::size_t> references, std::string_view import);

struct Review {
    std::vector<Diagnostic> findings;  ///< These findings have no fix.
    std::vector<ImportChoice> choices;
    std::vector<std::string> optional_vendors;  ///< One for each name that was taken for an optional dependency's.
};

/// A repaired reference is retargeted. A reported one keeps its spelling, since qualifying it would hide the mistake.
Review review_names(ResolvedFile& file, const Layout& layout, const SymbolIndex& index, const RewriteOptions& options,
                    const FileContext& file_context);

}  // namespace phpfqn
