// The files that a move may concern, whatever they hold.
#pragma once

#include "cli/project/input_files.hpp"

namespace phpfqn {

/// Every file and link of a project, but for its dependencies and what git ignores. What `exclude` matches, and what
/// lies in a hidden folder, is marked as excluded. Of the whole folders, nothing is left out, not even an empty folder.
std::vector<InputFile> all_files_of(Project& project, std::span<const std::string> whole_folders, Walker& walker,
                                    DiagnosticLog& log);

}  // namespace phpfqn
