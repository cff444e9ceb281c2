// The baseline files of a run: reading them, and what the run finds out about them.
#pragma once

#include <map>
#include <mutex>

#include "cli/project/project.hpp"
#include "rewriter/unknown/baseline.hpp"

namespace phpfqn {

class Baselines {
public:
    /// Reads a project's baseline, if it has one. Throws Error.
    void load(const Project& project);

    [[nodiscard]] const Baseline* of(const Project& project) const;

    /// Notes the unknown names of one file. Safe on any thread.
    void note(const Project& project, const BaselineLines& names);

    /// Returns a line for the summary for each file. An entry that the run has not met is dropped only if the run has
    /// seen all files.
    [[nodiscard]] std::vector<std::string> write(bool has_seen_all) const;

    /// A line for the summary for each file with entries that were not met. Call it after a run over all files.
    [[nodiscard]] std::vector<std::string> describe_needless() const;

private:
    struct File {
        std::optional<std::string> text;
        Baseline baseline;
        BaselineLines met{};
    };

    std::map<std::string, File> by_path_;
    std::mutex mutex_;
};

}  // namespace phpfqn
