// What we ask of git. Every function throws Failure if git fails.
#pragma once

#include <span>
#include <string>
#include <unordered_set>
#include <vector>

#include "cli/system/error.hpp"
#include "cli/system/subprocess.hpp"

namespace phpfqn {

/// A regular file in git's index.
struct IndexEntry {
    std::string path;  ///< From the top of the work tree.
    std::string mode;
    std::string object;
    bool skips_work_tree = false;
    bool is_assumed_unchanged = false;
    bool is_filtered = false;  ///< git stores what a clean filter makes of the source. `read_sources` sets it.
};

struct NewSource {
    const IndexEntry* entry;  ///< As it was read.
    std::string text;
};

/// git has run, and will not work on a repository that is there, as under `safe.directory`.
class GitRefusal : public Error {
public:
    using Error::Error;
};

/// In a linked work tree or a submodule, `.git` is a file that names the folder.
std::string git_folder_of(const std::string& top);

struct HooksFolder {
    std::string path;
    bool is_shared = false;  ///< Other repositories may run its hooks too.
};

class Repository {
public:
    /// The repository whose `.git` is in this folder, whichever repository a hook's environment speaks of.
    explicit Repository(std::string top);

    /// The repository that holds the current folder.
    static Repository current();

    [[nodiscard]] const std::string& top() const { return top_; }

    /// The real path for one that git lists, which may be in another letter case than the disk has.
    [[nodiscard]] std::string path_of(std::string_view listed) const;

    /// Whether git's index has the path, or anything below it.
    [[nodiscard]] bool tracks(const std::string& path) const;

    [[nodiscard]] bool is_unmerged(const std::string& path) const;

    /// The real paths of ignored files and folders. A tracked file is never ignored.
    [[nodiscard]] std::unordered_set<std::string> ignored_paths() const;

    /// Those of the real paths that a rule would ignore, whether or not they exist or are tracked.
    [[nodiscard]] std::unordered_set<std::string> ignored_among(std::span<const std::string> paths) const;

    /// What the next commit adds or changes. In a merge, that is only what the user has resolved or edited.
    [[nodiscard]] std::vector<IndexEntry> staged_entries() const;

    /// Whether `git commit` has started this process, and would now record no change and no merge.
    [[nodiscard]] bool would_commit_nothing() const;

    /// The entries that differ from the work tree.
    [[nodiscard]] std::vector<IndexEntry> outdated_entries() const;

    /// The entries that git was told not to compare with the work tree, such as those outside a sparse checkout.
    [[nodiscard]] std::vector<IndexEntry> unwatched_entries() const;

    /// Whether the checkout may be sparse, which is told without running git.
    [[nodiscard]] bool may_be_sparse() const;

    /// The real paths of the files that are untracked, or differ from the merge base of HEAD and a commit.
    [[nodiscard]] std::vector<std::string> changed_paths(const std::string& commit) const;

    /// If HEAD is a merge: for each file that differs from all its parents, by real path, the entry in their merge base
    /// and then that in each parent. A version that lacks the file has no object.
    [[nodiscard]] std::map<std::string, std::vector<IndexEntry>> versions_before_merge() const;

    /// The content of each entry, after its smudge filter if it has one.
    [[nodiscard]] std::vector<std::string> read_sources(std::span<IndexEntry> entries) const;

    /// The name that a file of the work tree would get if it were staged.
    [[nodiscard]] std::string object_of_file(const std::string& listed) const;

    /// Stages new sources with the flags of their entries. An entry that someone has changed meanwhile stays as it is,
    /// and its path is returned.
    [[nodiscard]] std::vector<std::string> restage(std::span<const NewSource> sources) const;

    /// Throws Error if `core.hooksPath` has turned hooks off.
    [[nodiscard]] HooksFolder hooks_folder() const;

    /// Each value that a key has, from the system's files to the repository's own. Paths are expanded.
    [[nodiscard]] std::vector<std::string> settings(const std::string& key) const;

    /// Changes the repository's own configuration, with the arguments of `git config`.
    void configure(std::vector<std::string> arguments) const;

    /// The folder of git that all work trees of the repository share.
    [[nodiscard]] std::string common_folder() const;

private:
    // NOLINTNEXTLINE(modernize-use-nodiscard): some commands are run for their effect.
    std::string git(std::vector<std::string> arguments, std::string_view input = {},
                    const EnvironmentChanges& variables = {}) const;

    /// For a command that fails in silence if it finds nothing.
    [[nodiscard]] std::string search(std::vector<std::string> arguments, std::string_view input = {}) const;

    void mark_filtered(std::span<IndexEntry> entries) const;
    void drop_merged_entries(std::vector<IndexEntry>& entries) const;
    [[nodiscard]] std::vector<IndexEntry> all_entries(const EnvironmentChanges& variables) const;
    [[nodiscard]] std::vector<std::string> write_objects(std::span<const NewSource> sources) const;
    // NOLINTNEXTLINE(modernize-use-nodiscard): a second index is restaged only for the effect.
    std::vector<std::string> restage_in(const std::string& index, std::span<const NewSource> sources,
                                        std::span<const std::string> objects) const;

    std::string top_;
    EnvironmentChanges variables_;
};

}  // namespace phpfqn
