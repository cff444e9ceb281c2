// All that `--scope` writes, planned and checked before anything is written.
#pragma once

#include "rewriter/move/move_plan.hpp"
#include "rewriter/scope/autoloader.hpp"

namespace phpfqn {

struct ScopePlan {
    std::string autoloader;
    std::vector<FileMove> own_files;  ///< Those of the project that name what gets the prefix.
};

/// Reads the files of the packages, and gives each its new text and its diagnostics. `folder` is that of the output.
ScopePlan plan_scope(const ProjectView& project, const std::string& folder, std::span<const ScopedPackage> packages,
                     std::span<ScopedFile> files, std::span<const ProjectFile> own_files, const ScopeOptions& options);

}  // namespace phpfqn
