// Which of a file's own imports go, given the spellings that are chosen.
#pragma once

#include "rewriter/spelling/plan.hpp"

namespace phpfqn {

/// Whether an import changes nothing, as in `namespace A; use A\B;`. A function's does: it turns off the fallback.
inline bool repeats_default(const Import& import, std::string_view current) {
    return import.alias == last_segment(import.target) && namespace_of(import.target) == current &&
           (import.kind == SymbolKind::class_like || current.empty());
}

class ImportStatuses {
public:
    /// Finds the pinned and the used imports, which do not depend on the spellings.
    ImportStatuses(const ImportPlan& plan, const PlanContext& context);

    void decide(Plan& plan) const;

private:
    const ResolvedFile& file_;
    const RewriteOptions& options_;
    const SymbolIndex* index_;
    std::vector<bool> is_pinned_;
    std::vector<bool> was_used_;  ///< For each import, whether the original source uses it.
};

}  // namespace phpfqn
