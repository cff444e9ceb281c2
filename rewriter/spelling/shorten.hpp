// The stages that shorten. Each takes from `waiting` the references that it has found a spelling for.
#pragma once

#include "rewriter/spelling/plan.hpp"

namespace phpfqn {

/// Through an import of exactly that name.
void shorten_through_imports(Waiting& waiting, Plan& plan, const PlanContext& context);

/// The same, but a name below a `--prefix` goes on waiting for that.
void shorten_outside_prefixes(Waiting& waiting, Plan& plan, const PlanContext& context);

/// Through the import of a `--prefix`, which is added if need be. Tells whether any was shortened.
bool shorten_through_prefixes(Waiting& waiting, Plan& plan, const PlanContext& context);

/// Through an import of the first segment as it is written, which is added if need be.
void restore_forms(Waiting& waiting, Plan& plan, const PlanContext& context);

/// To the bare name, where that means the same.
void shorten_to_bare_names(Waiting& waiting, Plan& plan, const PlanContext& context);

/// By the first way that works: an import, a prefix in use, the bare name, or a new import.
void shorten_freely(Waiting& waiting, Plan& plan, const PlanContext& context);

}  // namespace phpfqn
