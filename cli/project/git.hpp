// What we ask of git. Every function throws Error if git fails.
#pragma once

#include <span>
#include <string>
#include <unordered_set>
#include <vector>

namespace phpfqn {

/// A regular file in git's index.
struct IndexEntry {
    std::string path;  ///< From the top of the work tree.
    std::string mode;
    std::string object;
};

class Repository {
public:
    explicit Repository(std::string top) : top_(std::move(top)) {}

    /// The one that holds the current folder.
    static Repository current();

    [[nodiscard]] const std::string& top() const { return top_; }

    /// The real paths of ignored files and folders. A tracked file is never ignored.
    [[nodiscard]] std::unordered_set<std::string> ignored_paths() const;

    /// What the next commit adds or changes.
    [[nodiscard]] std::vector<IndexEntry> staged_entries() const;

    /// The entries that differ from the work tree.
    [[nodiscard]] std::vector<IndexEntry> outdated_entries() const;

    [[nodiscard]] std::vector<std::string> read_objects(std::span<const IndexEntry> entries) const;

    /// Returns the new object's name.
    [[nodiscard]] std::string write_object(std::string_view content) const;

    void update_index(std::span<const IndexEntry> entries) const;

    [[nodiscard]] std::string hooks_folder() const;

private:
    // NOLINTNEXTLINE(modernize-use-nodiscard): some commands are run for their effect.
    std::string git(std::vector<std::string> arguments, std::string_view input = {},
                    const std::vector<std::string>& variables = {}) const;

    std::string top_;
};

}  // namespace phpfqn
