// The Composer packages of one project, and what is installed for them. Each file is read once.
#pragma once

#include <deque>
#include <map>

#include "cli/project/composer.hpp"

namespace phpfqn {

/// Safe on any thread.
class Packages {
public:
    Packages(std::string root, DiagnosticLog& log) : root_(std::move(root)), log_(log) {}

    /// The packages in a folder and above it, up to the root. The folder's listing saves a question to the system.
    const PackageChain& around(const std::string& folder, const Listing* listing = nullptr);

    /// What the packages that were read so far use.
    std::vector<const Framework*> frameworks();

    /// Read on first use, since the list of an application is long.
    const Dependencies& dependencies_of(const Package& package);

    /// The folder that Composer fills and that holds a path, if there is one.
    std::optional<std::string> dependency_folder_of(std::string_view path);

    /// Why a manifest in the folder or above it does not parse. Those of fixtures and dependencies do not count.
    std::optional<Error> broken_manifest_around(const std::string& folder);

    /// A requirement of a folder's packages that is not installed. A part of a monorepo counts only if it has a lock
    /// file.
    std::optional<std::string> missing_requirement(const std::string& folder);

private:
    [[nodiscard]] bool is_fixture_or_dependency(const std::string& folder, const PackageChain& above);

    std::string root_;
    DiagnosticLog& log_;
    std::recursive_mutex mutex_;
    std::deque<Package> packages_;
    std::unordered_map<std::string, PackageChain> by_folder_;
    std::unordered_map<const Package*, Dependencies> dependencies_;
    std::unordered_map<const Package*, std::optional<std::string>> missing_;
    std::map<std::string, Error> broken_;  ///< By folder.
};

}  // namespace phpfqn
