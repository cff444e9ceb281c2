// The first stage: what the mode and the policies want for each reference.
#pragma once

#include "rewriter/spelling/plan.hpp"

namespace phpfqn {

/// Gives each reference its own spelling or its full one, and returns those that are to be shortened.
Waiting grant_wishes(Plan& plan, const PlanContext& context);

}  // namespace phpfqn
