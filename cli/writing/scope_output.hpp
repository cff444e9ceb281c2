// The folder that `--scope` writes. It is replaced whole, or not at all.
#pragma once

#include "cli/project/project.hpp"
#include "rewriter/scope/autoloader.hpp"

namespace phpfqn {

/// Throws Error unless the folder lies within the project and apart from the packages, and is absent, empty or the
/// output of an earlier run.
void check_scope_folder(const std::string& folder, const Project& project, const std::string& vendor_folder);

void write_scope_folder(const std::string& folder, const Project& project, std::span<const ScopedFile> files,
                        std::string_view autoloader);

}  // namespace phpfqn
