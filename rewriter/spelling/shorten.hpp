// The stages that shorten. Each takes from `pending` the references that it has found a spelling for.
#pragma once

#include "rewriter/spelling/plan.hpp"

namespace phpfqn {

/// Whether the last segment alone would surely mean the target, if there were no import of it.
bool is_meant_by_bare_name(const Reference& name, const PlanContext& context);

/// Shortens each name through an import of exactly that name.
void shorten_through_imports(ReferenceIds& pending, Plan& plan, const PlanContext& context);

/// Like `shorten_through_imports`, but a name that has a chosen import stays pending.
void shorten_outside_chosen_imports(ReferenceIds& pending, Plan& plan, const PlanContext& context);

/// Shortens through the import of a `--prefix` or `--alias`, which is added if need be. Returns whether any name was
/// shortened.
bool shorten_through_chosen_imports(ReferenceIds& pending, Plan& plan, const PlanContext& context);

/// Restores each name's written form through an import of its first segment, which is added if need be.
void restore_forms(ReferenceIds& pending, Plan& plan, const PlanContext& context);

/// Shortens to the bare name, where that means the same.
void shorten_to_bare_names(ReferenceIds& pending, Plan& plan, const PlanContext& context);

/// Shortens by the first of these that works: an import, a prefix in use, the bare name, or a new import.
/// Returns whether any name was shortened.
bool shorten_freely(ReferenceIds& pending, Plan& plan, const PlanContext& context);

}  // namespace phpfqn
