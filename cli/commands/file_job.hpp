// All that a run does to one file: read, rewrite, report, write.
#pragma once

#include "cli/output/reporter.hpp"
#include "cli/workspace/workspace.hpp"

namespace phpfqn {

struct JobResult {
    FileReport report;
    bool is_clean = false;  ///< Whatever the action, there is nothing to change or to say.
};

/// A bad file gives a report with an error, not an exception. Safe on any thread.
JobResult process(const InputFile& input, Workspace& workspace, const Actions& actions);

}  // namespace phpfqn
