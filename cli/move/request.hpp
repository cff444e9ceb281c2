// From what the user asks for to the old and new names.
#pragma once

#include <set>

#include "cli/project/input_files.hpp"
#include "rewriter/move/renames.hpp"

namespace phpfqn {

/// Its functions throw Error for what is malformed, or cannot be.
class MoveRequest {
public:
    MoveRequest(Project& project, std::span<const InputFile> files, const SymbolIndex& index)
        : project_(project), files_(files), index_(index) {}

    /// Two names or two paths. An old name that nothing declares or uses will be an error.
    void add(const std::string& from, const std::string& to);

    void add_rename(const Rename& rename);

    /// A file or a folder that an editor moves itself. The names in it follow, if it has any that a map gives.
    void add_editor_move(const std::string& from, const std::string& to);

    /// For an editor that cannot rename files.
    void keep_files() { keeps_files_ = true; }

    /// A JSON object, whose names need not all occur.
    void add_map(const std::string& path);

    /// For each of the files, the name that Composer's map expects there.
    void match_paths(std::span<const InputFile> files);

    /// Refuses new names that are taken, and a namespace that is named as a class.
    void check() const;

    /// Refuses an old name that was typed, and is not among those met.
    void check_used(const std::set<const Rename*>& used_renames) const;

    [[nodiscard]] const Renames& renames() const { return renames_; }
    [[nodiscard]] bool is_map(const std::string& path) const { return maps_.contains(path); }
    [[nodiscard]] bool keeps_files() const { return keeps_files_; }
    [[nodiscard]] const std::map<std::string, std::string>& editor_moves() const { return editor_moves_; }

    /// The folders that move with all their files.
    [[nodiscard]] const std::map<std::string, std::string>& folders() const { return folders_; }

    /// Where a given move takes a path, if one does.
    [[nodiscard]] std::optional<std::string> path_after_editor_move(const std::string& path) const;

private:
    void add_names(std::string from, std::string to);
    void add_path(const std::string& from, const std::string& to);
    [[nodiscard]] std::optional<std::string> main_class_of(const std::string& path) const;

    Project& project_;
    std::span<const InputFile> files_;
    const SymbolIndex& index_;
    Renames renames_;
    std::vector<const Rename*> typed_;
    std::set<std::string> maps_;
    std::map<std::string, std::string> editor_moves_;
    std::map<std::string, std::string> folders_;
    bool keeps_files_ = false;
};

/// The full names of the classes in a source.
std::vector<std::string> classes_in(std::string_view source);

}  // namespace phpfqn
