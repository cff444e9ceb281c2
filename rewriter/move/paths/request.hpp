// From what the user asks for to the old and new names.
#pragma once

#include <set>

#include "rewriter/move/paths/path_renames.hpp"

namespace phpfqn {

/// A file or a folder whose new path was given.
struct PathMove {
    std::string from;
    std::string to;
    bool is_by_editor = false;  ///< The editor moves it, and we do not.
};

/// Add what is asked for, and then call `complete`. The functions that add throw Error for what is malformed.
class MoveRequest {
public:
    MoveRequest(const ProjectView& project, std::span<const ProjectFile> files, const SymbolIndex& index)
        : project_(project), index_(index), symbols_(project, files, index) {}

    /// Whether it is an error if nothing declares or uses an old name.
    enum class Use : std::uint8_t { required, optional };

    /// Takes names as the user types them: `A\B`, `A/f()`, `const A\C` or `A\*`.
    void add_names(std::string from, std::string to, Use use);

    void add_rename(const Rename& rename);

    /// A rename that starts in a file. It refuses what PHP or a dependency declares, and if the file is a copy of
    /// another, it holds in the copy alone.
    void add_rename_from(const std::string& path, const Rename& rename);

    /// Gives a file's class the name that its path calls for, taking the old name for a mistake. Returns whether the
    /// path calls for another name.
    bool correct_class_in(const std::string& path);

    /// Moves what is at the path, and no namesake elsewhere. The names follow.
    void add_path(const PathMove& move);

    /// For an editor that cannot rename files.
    void keep_files() { keeps_files_ = true; }

    /// Exact matches in text are only listed.
    void keep_text() { keeps_text_ = true; }

    /// The file that the names were read from, which is to keep its old ones.
    void spare_map(std::string path) { maps_.insert(std::move(path)); }

    /// For each file at or below a path, the name that Composer's map expects there.
    void match_paths(const std::string& start);

    /// Notes a cause for which `plan_move` is to refuse the request.
    void refuse(const Error& cause) { refusals_.push_back(cause.diagnostic()); }
    [[nodiscard]] const std::vector<Diagnostic>& refusals() const { return refusals_; }

    /// Refuses new names that are taken, and a namespace that is named as a class.
    void complete();

    /// Refuses an old name that was typed, and that nothing declares and no file uses.
    void check_used(const std::map<const Rename*, std::size_t>& files_by_rename) const;

    [[nodiscard]] const Renames& renames() const { return *renames_; }

    /// They differ in a file that repeats another file's class.
    [[nodiscard]] const Renames& renames_in(const std::string& path) const;

    [[nodiscard]] SymbolIndex future_index() const;
    [[nodiscard]] const ProjectSymbols& symbols() const { return symbols_; }
    [[nodiscard]] bool is_map(const std::string& path) const { return maps_.contains(path); }
    [[nodiscard]] bool corrects_namespace_of(const std::string& path) const { return corrected_file_ == path; }
    [[nodiscard]] bool renames_copy(const std::string& path) const { return renamed_copy_ == path; }
    [[nodiscard]] bool keeps_text() const { return keeps_text_; }
    [[nodiscard]] bool keeps_files() const { return keeps_files_; }
    [[nodiscard]] const std::vector<PathMove>& path_moves() const { return path_moves_; }

    /// The one that takes a path along, if one does.
    [[nodiscard]] const PathMove* path_move_of(std::string_view path) const;

    /// For `match_paths`: where each file must have been before it was moved by hand, and where it is.
    [[nodiscard]] const std::map<std::string, std::string>& earlier_moves() const { return earlier_moves_; }

private:
    void match_path(const std::string& path);
    void refuse_foreign(const Rename& rename) const;
    void spare_namesakes(const PathMove& move);
    void refuse_taken(Symbol symbol);

    const ProjectView& project_;
    const SymbolIndex& index_;
    ProjectSymbols symbols_;
    std::unique_ptr<Renames> renames_ = std::make_unique<Renames>();
    std::map<std::string, std::shared_ptr<Renames>> renames_by_file_;
    std::map<const Rename*, std::string> folders_;  ///< Of the namespaces that move because their folder does.
    std::vector<const Rename*> typed_;
    std::set<std::string> maps_;
    std::vector<PathMove> path_moves_;
    std::map<std::string, std::string> earlier_moves_;
    std::optional<std::string> corrected_file_;
    std::optional<std::string> renamed_copy_;
    std::vector<Diagnostic> refusals_;
    bool keeps_files_ = false;
    bool keeps_text_ = false;
};

}  // namespace phpfqn
