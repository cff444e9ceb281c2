// Which files a move takes elsewhere.
#pragma once

#include "rewriter/move/paths/future_maps.hpp"

namespace phpfqn {

using PathMap = std::map<std::string, std::string>;

struct Relocation {
    PathMap files;    ///< With links and empty folders.
    PathMap folders;  ///< Those that were given, and those of namespaces. Some of their files may stay.
    std::multimap<std::string, Diagnostic> warnings;  ///< By the path of a file.
};

/// Throws Error for a declaration or a destination that is out of reach, or a destination that is taken.
Relocation relocate(const ProjectView& project, std::span<const ProjectFile> files, const SymbolIndex& index,
                    const MoveRequest& request, const FutureMaps& maps);

}  // namespace phpfqn
