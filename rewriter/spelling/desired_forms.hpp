// The first stage: what the mode and the policies want for each reference.
#pragma once

#include "rewriter/spelling/plan.hpp"

namespace phpfqn {

struct PendingByForm {
    ReferenceIds to_shorten;
    ReferenceIds to_bare;     ///< To be written with neither a backslash nor an import.
    ReferenceIds to_restore;  ///< Retargeted, and to keep the form that they are written in.
};

/// Gives each reference its own spelling or its full one, and returns those that want a shorter one.
PendingByForm apply_desired_forms(Plan& plan, const PlanContext& context);

}  // namespace phpfqn
