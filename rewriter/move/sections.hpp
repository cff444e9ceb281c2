// Edits only those sections of imports that a move changes. Blank lines divide sections.
#pragma once

#include "rewriter/spelling/plan.hpp"

namespace phpfqn {

/// A section that was sorted in some way stays sorted so. `former` holds the imports as they were.
void add_section_changes(const PlanContext& context, std::span<const Import> former, const Plan& plan,
                         Changes& changes);

}  // namespace phpfqn
