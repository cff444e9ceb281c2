// All that a run does to one file: read, rewrite, report, write.
#pragma once

#include "cli/output/reporter.hpp"
#include "cli/project/workspace.hpp"

namespace phpfqn {

struct JobResult {
    Outcome outcome;
    bool is_clean = false;           ///< Whatever the action, there is nothing to change or to say.
    std::size_t declaring_size = 0;  ///< Of the start of the source that holds all its declarations.
};

/// It reads the target unless its source is given. A bad file gives a failed outcome, not an exception.
/// Safe on any thread.
JobResult process(const Target& target, std::optional<std::string_view> source, const SymbolIndex* index,
                  Workspace& workspace, const Actions& actions);

}  // namespace phpfqn
