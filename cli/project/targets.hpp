// The files that a run works on.
#pragma once

#include "cli/project/git.hpp"
#include "cli/project/project.hpp"
#include "cli/system/walk.hpp"

namespace phpfqn {

struct Target {
    std::string path;   ///< The real one.
    std::string shown;  ///< As the user would write it.
    Project* project = nullptr;
    const RewriteOptions* options = nullptr;
    std::optional<std::string_view> content{};     ///< From standard input or git, in place of the file's.
    std::optional<std::string_view> read_ahead{};  ///< The file's own content, if it is at hand.
    const IndexEntry* staged = nullptr;
    bool is_excluded = false;  ///< Named, but only ever printed as it is.
};

/// The paths on the command line, or else those of the configuration.
std::vector<std::string> paths_to_work_on(const CommandLine& command_line, Projects& projects);

/// Each file once, in the order of the paths. A path that cannot be read is an error among the troubles.
std::vector<Target> targets_in(std::span<const std::string> paths, Projects& projects, Walker& walker,
                               Troubles& troubles);

/// A file that need not exist, as for standard input.
Target target_at(const std::string& path, std::string shown, Projects& projects);

/// The staged files that a walk of the paths would find. With no paths, each project's own decide.
std::vector<Target> select_staged(const Repository& repository, std::span<const IndexEntry> entries,
                                  std::span<const std::string> paths, Projects& projects);

}  // namespace phpfqn
