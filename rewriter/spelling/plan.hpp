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
    std::vector<Spelling> spellings{};           ///< One for each reference.
    Changes other_changes{};                     ///< Changes outside references and imports, as to a declaration.
    std::optional<Code> code_of_name_changes{};  ///< If unset, the code follows from the new spelling.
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

/// The `--alias` or the `--prefix` that a name is to be written through, if there is one.
const ChosenImport* chosen_import_for(const Reference& name, const PlanContext& context);

/// A plan that keeps every import, and has no spellings yet.
Plan start_plan(const PlanContext& context);

/// Spells each reference as the options desire, and decides which imports stay.
Plan make_plan(const PlanContext& context);

}  // namespace phpfqn
