// Which paths a change to a project may touch.
#pragma once

#include <optional>
#include <string>

namespace phpfqn {

inline constexpr std::string_view journal_name = ".phpfqn-move";

class ProjectRoot {
public:
    explicit ProjectRoot(std::string folder);

    [[nodiscard]] const std::string& folder() const { return folder_; }

    /// Throws Error unless the path lies below the root, outside git's own files and the journal, with no link or file
    /// in the place of a folder above it. The path itself may be a link.
    void check(const std::string& path) const;

    /// Makes the missing folders of a path that passes `check`.
    void create_folders_for(const std::string& path) const;

private:
    [[nodiscard]] std::optional<std::string> why_forbidden(const std::string& path) const;

    std::string folder_;
    std::optional<std::string> git_folder_;  ///< `--separate-git-dir` can give it any name.
};

}  // namespace phpfqn
