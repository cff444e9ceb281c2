// Which files a move takes elsewhere, and what that does to paths.
#pragma once

#include "cli/move/request.hpp"
#include "rewriter/move/move_context.hpp"

namespace phpfqn {

class Relocation {
public:
    /// Throws Error for a declaration or a destination that is out of reach, or a destination that is taken.
    Relocation(Project& project, std::span<const InputFile> files, const SymbolIndex& index, const MoveRequest& request,
               DiagnosticLog& log);

    [[nodiscard]] const std::map<std::string, std::string>& moves() const { return moves_; }
    [[nodiscard]] std::string new_path_of(const std::string& path) const;

    /// The files and whole folders that will be gone, as paths from the root.
    [[nodiscard]] std::vector<std::string> vanishing_paths(std::span<const InputFile> files) const;

    [[nodiscard]] PathAnswer follow_path(const std::string& file, int levels_up, std::string_view literal) const;

    /// Adds the edits to the autoload lists of a composer.json.
    void follow_autoloads(const std::string& path, std::string_view source, MoveResult& result) const;

private:
    void relocate(const InputFile& file, DiagnosticLog& log);
    void refuse_folder_in_other_case(const std::string& destination, std::span<const InputFile> files) const;
    [[nodiscard]] bool loses_files(const std::string& folder) const;

    Project& project_;
    const MoveRequest& request_;
    std::map<std::string, std::string> moves_;
};

}  // namespace phpfqn
