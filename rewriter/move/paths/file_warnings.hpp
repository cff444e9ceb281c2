// What a move may break that stands in no file's text: links, and the names of files.
#pragma once

#include "rewriter/move/paths/moved_paths.hpp"

namespace phpfqn {

/// By the path of the file that each concerns.
std::multimap<std::string, Diagnostic> find_file_warnings(const ProjectView& project,
                                                          std::span<const ProjectFile> files,
                                                          const MoveRequest& request, const Relocation& relocation,
                                                          const MovedPaths& paths, const OldNames& old_names);

}  // namespace phpfqn
