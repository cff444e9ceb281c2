// What a move does to the paths that files have in them.
#pragma once

#include "rewriter/move/paths/relocation.hpp"

namespace phpfqn {

class MovedPaths {
public:
    MovedPaths(const ProjectView& project, std::span<const ProjectFile> files, const Relocation& relocation,
               const PathMap& earlier_moves);

    /// A folder follows only if all its files go to a new one.
    [[nodiscard]] std::string new_path_of(const std::string& path) const;

    [[nodiscard]] bool loses_files(const std::string& folder) const { return losing_folders_.contains(folder); }

    /// Whether a file goes to another folder, or came from one before `--match-paths`.
    [[nodiscard]] bool changes_folder(const std::string& file) const;

    /// The names of the files and folders that move or lose files.
    [[nodiscard]] std::vector<std::string_view> changed_names() const;

    /// Refers to the file.
    [[nodiscard]] PathGrader grader_for(const ProjectFile& file) const;

private:
    enum class Change : std::uint8_t { moves, loses_files };

    struct ChangedPath {
        std::string from_root;
        Change change = Change::moves;
    };

    void find_whole_folders(std::span<const ProjectFile> files, const PathMap& candidates);
    void add_move(const std::string& from, const std::string& to);
    void add_changed(const std::string& path, Change change);

    [[nodiscard]] std::string reason_for(const ChangedPath& path) const;
    [[nodiscard]] PathAnswer grade(std::string_view written, const std::string& base,
                                   const std::string& new_base) const;
    [[nodiscard]] PathAnswer grade_from_own_folder(const std::string& file, int levels_up,
                                                   std::string_view literal) const;
    [[nodiscard]] std::optional<PathAnswer> grade_as_whole(const ProjectFile& file, std::string_view written) const;
    [[nodiscard]] PathAnswer grade_as_part(std::string_view written) const;
    [[nodiscard]] bool has_changed_segment(std::string_view written) const;

    const ProjectView& project_;
    const PathMap& files_;
    const PathMap& earlier_moves_;
    PathMap former_paths_;  ///< The reverse of `earlier_moves_`.
    PathMap whole_folders_;
    std::set<std::string> losing_folders_;
    std::map<std::string, std::vector<ChangedPath>, std::less<>> changed_by_name_;
};

/// The way from a folder to a path, with the leading `./` and the final slash of a model.
std::string respelled_path(std::string_view model, const std::string& folder, const std::string& path);

}  // namespace phpfqn
