// The new names that follow from a file or a folder moving to a given path.
#pragma once

#include "rewriter/base/renames.hpp"
#include "rewriter/move/paths/project_symbols.hpp"

namespace phpfqn {

struct PathRenames {
    std::vector<Rename> everywhere;
    std::vector<Rename> of_copies;    ///< They hold only within the copies, so that the originals keep their users.
    std::vector<std::string> copies;  ///< The files that repeat another file's class.
};

/// Throws Error if a class would lose its autoloading.
PathRenames renames_for_path(const std::string& from, const std::string& to, const ProjectView& project,
                             const ProjectSymbols& symbols, const SymbolIndex& index);

/// Whether a class is declared in another file too, and its users mean that one.
bool is_copy(const std::string& path, std::string_view class_name, const ProjectView& project,
             const ProjectSymbols& symbols, const SymbolIndex& index);

/// Where a path is after a file or a folder has moved. Nothing if it lies elsewhere.
std::optional<std::string> path_after(const std::string& from, const std::string& to, std::string_view path);

}  // namespace phpfqn
