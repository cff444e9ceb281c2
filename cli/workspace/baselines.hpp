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

    /// Both return a line for the summary for each file. An entry that the run has not met is needless only if the run
    /// has seen all files.
    std::vector<std::string> write(bool has_seen_all) const;  // NOLINT(modernize-use-nodiscard)
    [[nodiscard]] std::vector<std::string> describe_needless(bool has_seen_all) const;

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
