// From what the user asks for to the old and new names.
#pragma once

#include <set>

#include "cli/project/targets.hpp"
#include "rewriter/move/renames.hpp"

namespace phpfqn {

/// Its functions throw Error for what is malformed, or cannot be.
class MoveRequest {
public:
    MoveRequest(Project& project, const SymbolIndex& index) : project_(project), index_(index) {}

    /// Two names or two paths. An old name that nothing declares or uses will be an error.
    void add(const std::string& from, const std::string& to);

    /// A file or a folder, by their real paths.
    void add_path(const std::string& from, const std::string& to);

    /// A JSON object, whose names need not all occur.
    void add_map(const std::string& path);

    /// For each of the files, the name that Composer's map expects there.
    void match_paths(std::span<const Target> files);

    /// Refuses new names that are taken.
    void check() const;

    /// Refuses an old name that was typed, and is not among those met.
    void check_met(const std::set<const Rename*>& met) const;

    [[nodiscard]] const Renames& renames() const { return renames_; }
    [[nodiscard]] bool is_map(const std::string& path) const { return maps_.contains(path); }

private:
    void add_names(std::string from, std::string to);
    void add_rename(const Rename& rename);

    Project& project_;
    const SymbolIndex& index_;
    Renames renames_;
    std::vector<const Rename*> typed_;
    std::set<std::string> maps_;
};

/// The full names of the classes in a source.
std::vector<std::string> classes_in(std::string_view source);

}  // namespace phpfqn
