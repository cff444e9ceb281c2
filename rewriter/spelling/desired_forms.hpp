// The first stage: what the mode and the policies want for each reference.
#pragma once

#include "rewriter/spelling/plan.hpp"

namespace phpfqn {

struct Wishes {
    Waiting to_shorten;
    Waiting to_bare;     ///< To be written with neither a backslash nor an import.
    Waiting to_restore;  ///< Retargeted, and to keep the form that they are written in.
};

/// Gives each reference its own spelling or its full one, and returns those that want a shorter one.
Wishes grant_wishes(Plan& plan, const PlanContext& context);

}  // namespace phpfqn
