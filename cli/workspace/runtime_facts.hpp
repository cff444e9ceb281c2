// Gathers what supplies a project's names at run time, beyond what the index sees.
#pragma once

#include "cli/workspace/hosts.hpp"

namespace phpfqn {

class ProjectFacts {
public:
    /// Refers to the project and the index.
    ProjectFacts(Project& project, const SymbolIndex& index, Walker& walker);

    /// By the packages around a file. Safe on any thread.
    const RuntimeFacts& for_file(const std::string& path);

private:
    [[nodiscard]] RuntimeFacts facts_of(const Packages::Chain& packages) const;

    Project& project_;
    const SymbolIndex& index_;
    std::optional<std::string> absent_host_;
    std::mutex mutex_;  ///< Guards `by_packages_`.
    std::map<Packages::Chain, RuntimeFacts> by_packages_;
};

Digest digest_of(const RuntimeFacts& facts);

}  // namespace phpfqn
