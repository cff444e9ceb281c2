// A read-only view of a project, for all that decides about more than one file.
#pragma once

#include <functional>

#include "grammar/text/file_text.hpp"
#include "grammar/text/path_patterns.hpp"
#include "grammar/text/paths.hpp"
#include "rewriter/base/options.hpp"
#include "rewriter/project/package.hpp"

namespace phpfqn {

/// The command line answers from the disk, and a unit test from a map. Safe on any thread.
/// Each function throws Failure if the system has no answer.
class Files {  // NOLINT(cppcoreguidelines-special-member-functions): it has no state.
public:
    virtual ~Files() = default;

    /// What is at a path, without following a link there.
    [[nodiscard]] virtual std::optional<EntryKind> kind_of(const std::string& path) const = 0;

    /// With its links resolved, and in the letter case that is stored.
    [[nodiscard]] virtual std::string real(const std::string& path) const = 0;

    [[nodiscard]] virtual FileText read(const std::string& path) const = 0;
    [[nodiscard]] virtual std::optional<std::string> read_link(const std::string& path) const = 0;

    /// The names of a folder's files. None if it is absent, or closed to the user.
    [[nodiscard]] virtual std::vector<std::string> names_in(const std::string& folder) const = 0;

    /// Whether two real paths differ only in a letter case that their file system ignores.
    [[nodiscard]] virtual bool are_one_file(const std::string& a, const std::string& b) const = 0;

    /// A real path as the user would type it.
    [[nodiscard]] virtual std::string shown(const std::string& path) const = 0;

    [[nodiscard]] bool exists(const std::string& path) const { return kind_of(path).has_value(); }
    [[nodiscard]] bool is_folder(const std::string& path) const {
        return kind_of(kind_of(path) == EntryKind::link ? real(path) : path) == EntryKind::folder;
    }
};

struct ProjectFile {
    std::string path;   ///< The real one.
    std::string shown;  ///< As the user would write it.
    const RewriteOptions* options = nullptr;
    std::optional<std::string_view> content{};  ///< From standard input, git or an editor, in place of the file's.
    bool is_text = false;                       ///< No PHP code. Only a move has such files.
    bool is_opaque = false;    ///< A link, an empty folder or a dependency's file, which a move does not read.
    bool is_excluded = false;  ///< Named, but only ever printed as it is.
};

/// All paths are real ones. Safe on any thread.
class ProjectView {  // NOLINT(cppcoreguidelines-special-member-functions): it has no state.
public:
    virtual ~ProjectView() = default;

    [[nodiscard]] virtual const Files& files() const = 0;

    /// The root, or else the current folder. The paths in the configuration are relative to it.
    [[nodiscard]] virtual const std::string& base() const = 0;

    /// The PHP files that a walk would find if nothing were excluded or ignored, sorted.
    [[nodiscard]] virtual std::vector<std::string> php_files() const = 0;

    /// The packages in a folder and above it, up to the root.
    [[nodiscard]] virtual const PackageChain& packages_around(const std::string& folder) const = 0;
    [[nodiscard]] virtual const Dependencies& dependencies_of(const Package& package) const = 0;

    /// With the overrides that match a file.
    [[nodiscard]] virtual const RewriteOptions& options_for(const std::string& path) const = 0;

    /// Whether a file is development code, by the folders above it and by composer.json.
    [[nodiscard]] virtual Purpose purpose_of(std::string_view path) const = 0;

    /// Whether a file lies in a folder that Composer fills, or outside the project.
    [[nodiscard]] virtual bool is_installed(std::string_view path) const = 0;

    [[nodiscard]] virtual bool is_excluded_by_user(std::string_view path, EntryType type) const = 0;

    /// Calls `work` with each number below `count`, on threads that have the stack that the parser needs.
    virtual void in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) const = 0;

    /// Throws Error.
    [[nodiscard]] FileText text_of(const ProjectFile& file) const {
        return file.content ? FileText(*file.content) : files().read(file.path);
    }

    /// Whether a package loads the file by its name, which makes it PHP whatever its ending is.
    [[nodiscard]] bool is_autoloaded_file(const std::string& path) const {
        return std::ranges::any_of(packages_around(parent_of(path)), [&path](const Package* package) {
            return std::ranges::count(package->autoloads_around(path), path, &Autoload::path) > 0;
        });
    }
};

}  // namespace phpfqn
