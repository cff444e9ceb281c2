// All that a move changes in a project, planned and checked before anything is written.
#pragma once

#include "rewriter/move/paths/request.hpp"
#include "rewriter/move/text/move_context.hpp"

namespace phpfqn {

struct FileMove {
    const ProjectFile* file = nullptr;
    std::string new_path;
    /// The source and the result's text are held only if there are edits. If not, the warnings are already located.
    std::string source{};
    MoveResult result{};
    std::optional<Diagnostic> error{};  ///< It stops the whole move. It is located.

    [[nodiscard]] bool changes() const { return new_path != file->path || !result.changes.edits.empty(); }

    /// The warnings, with their places in the file as it is, or as it will be.
    [[nodiscard]] std::vector<Diagnostic> warnings_before() const;
    [[nodiscard]] std::vector<Diagnostic> warnings_after(const Files& files) const;
};

/// One for each file with a change, a warning or an error, in their order. Throws Error for what concerns no one file.
std::vector<FileMove> plan_move(const ProjectView& project, std::span<const ProjectFile> files,
                                const SymbolIndex& index, const MoveRequest& request);

}  // namespace phpfqn
