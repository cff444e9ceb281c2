// Gathers what supplies a project's names at run time, beyond what the index sees.
#pragma once

#include <mutex>

#include "rewriter/unknown/facts/hosts.hpp"

namespace phpfqn {

class ProjectFacts {
public:
    /// Refers to the project and the index.
    ProjectFacts(const ProjectView& project, const SymbolIndex& index) : project_(project), index_(index) {}

    /// Adds what a sample of all files shows. Call it before `for_file`.
    void survey();

    /// By the packages around a file. Safe on any thread.
    const RuntimeFacts& for_file(const std::string& path);

private:
    [[nodiscard]] RuntimeFacts facts_of(const PackageChain& packages) const;

    const ProjectView& project_;
    const SymbolIndex& index_;
    RuntimeFacts of_project_;
    std::mutex mutex_;  ///< Guards all below.
    std::map<PackageChain, RuntimeFacts> by_packages_;
};

}  // namespace phpfqn
