// The data that the stages of spelling hand on: a text for each reference, and the imports that those texts need.
#pragma once

#include "rewriter/imports/import_plan.hpp"
#include "rewriter/spelling/misreadings.hpp"

namespace phpfqn {

struct Spelling {
    std::string_view text;
    std::optional<ImportId> via;
    KeepReason keep_reason = KeepReason::none;
};

struct Plan : ImportPlan {
    std::vector<Spelling> spellings;  ///< One for each reference.
};

/// All that a plan is made from.
struct PlanContext {
    const Layout& layout;
    const ResolvedFile& file;
    const Rules& rules;
    const RewriteOptions& options;
};

/// The positions of the references that are yet to be given a short spelling.
using ReferenceIds = std::vector<std::size_t>;

/// Runs the stages in turn: wishes, fates, and the ways to shorten.
Plan make_plan(const PlanContext& context);

/// A finding and an edit for each reference whose spelling differs from its text.
void add_name_changes(const ResolvedFile& file, const Plan& plan, Changes& changes);

}  // namespace phpfqn
