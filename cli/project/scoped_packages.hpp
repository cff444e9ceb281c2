// The installed packages that `--scope` copies, and their files.
#pragma once

#include "cli/project/project.hpp"
#include "rewriter/scope/table.hpp"

namespace phpfqn {

/// Those for production, and Composer's own record of their versions. Throws Error.
std::vector<ScopedPackage> find_scoped_packages(const std::string& vendor_folder, const Settings& settings);

/// A link stands for what it leads to. Throws Error.
std::vector<ScopedFile> find_scoped_files(std::span<const ScopedPackage> packages, const Project& project);

}  // namespace phpfqn
