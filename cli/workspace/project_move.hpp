// A move in a project on disk, for the command line and the server alike.
#pragma once

#include "cli/workspace/workspace.hpp"
#include "rewriter/move/move_plan.hpp"

namespace phpfqn {

/// Refers to the workspace.
class ProjectMove {
public:
    /// Indexes the main project. The files come from `Workspace::find_all_files`.
    ProjectMove(Workspace& workspace, std::span<InputFile> files);

    MoveRequest& request() { return request_; }

    /// Completes the request and plans it. It adds what the disk and git have against the plan. Throws Error.
    std::vector<FileMove> plan();

private:
    Project& project_;
    const SymbolIndex& index_;
    std::vector<ProjectFile> files_;
    MoveRequest request_;
};

}  // namespace phpfqn
