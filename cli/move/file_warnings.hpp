// What a move may break that stands in no file's text: links, the names of files, and what git ignores.
#pragma once

#include "cli/move/moved_paths.hpp"

namespace phpfqn {

/// By the path of the file that each concerns.
std::multimap<std::string, Diagnostic> find_file_warnings(Project& project, std::span<const InputFile> files,
                                                          const MoveRequest& request, const Relocation& relocation,
                                                          const MovedPaths& paths, const OldNames& old_names);

}  // namespace phpfqn
