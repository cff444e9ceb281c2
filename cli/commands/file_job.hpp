// All that a run does to one file: read, rewrite, report, write.
#pragma once

#include "cli/output/reporter.hpp"
#include "cli/project/workspace.hpp"

namespace phpfqn {

/// A bad file gives a failed outcome, not an exception. Safe on any thread.
Outcome process(const Target& target, Workspace& workspace, const Actions& actions);

}  // namespace phpfqn
