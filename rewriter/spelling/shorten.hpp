// The stages that shorten. Each takes from `pending` the references that it has found a spelling for.
#pragma once

#include "rewriter/spelling/plan.hpp"

namespace phpfqn {

/// Through an import of exactly that name.
void shorten_through_imports(ReferenceIds& pending, Plan& plan, const PlanContext& context);

/// The same, but a name below a `--prefix` goes on waiting for that.
void shorten_outside_prefixes(ReferenceIds& pending, Plan& plan, const PlanContext& context);

/// Through the import of a `--prefix`, which is added if need be. Tells whether any was shortened.
bool shorten_through_prefixes(ReferenceIds& pending, Plan& plan, const PlanContext& context);

/// Through an import of the first segment as it is written, which is added if need be.
void restore_forms(ReferenceIds& pending, Plan& plan, const PlanContext& context);

/// To the bare name, where that means the same.
void shorten_to_bare_names(ReferenceIds& pending, Plan& plan, const PlanContext& context);

/// By the first way that works: an import, a prefix in use, the bare name, or a new import.
void shorten_freely(ReferenceIds& pending, Plan& plan, const PlanContext& context);

}  // namespace phpfqn
