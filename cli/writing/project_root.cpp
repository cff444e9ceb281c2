#include "cli/writing/project_root.hpp"

#include "cli/project/git.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

/// Windows drops the dots and spaces at the end of a name, and takes what follows a colon for a stream.
bool may_stand_for(std::string_view name, std::string_view reserved) {
    name = name.substr(0, name.find(':'));
    return equals_ignoring_case(name.substr(0, name.find_last_not_of(". ") + 1), reserved);
}

}  // namespace

ProjectRoot::ProjectRoot(std::string folder) : folder_(std::move(folder)) {
    if (const std::optional<std::string> top = find_upwards(folder_, ".git")) {
        git_folder_ = real_path(git_folder_of(*top));
    }
}

std::optional<std::string> ProjectRoot::why_forbidden(const std::string& path) const {
    const std::optional<std::string_view> inside = path_below(folder_, path);
    if (!inside || inside->empty() || with_slashes(path) != path || plain_path(*inside, folder_) != path) {
        return "it lies outside the project";
    }
    for (std::string part = path; part != folder_; part = parent_of(part)) {
        if (may_stand_for(name_of(part), ".git") || (git_folder_ && equals_ignoring_case(part, *git_folder_))) {
            return "it belongs to git";
        }
        if (may_stand_for(name_of(part), journal_name)) {
            return "it belongs to the journal";
        }
        const std::optional<EntryKind> kind = kind_of_entry(part);
        if (part != path && kind && kind != EntryKind::folder) {
            return fmt::format("{} is {}", relative_to_current(part), kind == EntryKind::link ? "a link" : "no folder");
        }
    }
    // Windows knows `.git` as `GIT~1` too.
    const std::string resolved = kind_of_entry(path) == EntryKind::link ? parent_of(path) : path;
    if (!equals_ignoring_case(real_path(resolved), resolved)) {
        return "it is another name for " + relative_to_current(real_path(resolved));
    }
    return std::nullopt;
}

void ProjectRoot::check(const std::string& path) const {
    if (const std::optional<std::string> reason = why_forbidden(path)) {
        throw Error("the path cannot be written, since " + *reason, relative_to_current(path));
    }
}

void ProjectRoot::create_folders_for(const std::string& path) const {
    check(path);
    create_missing_folders(parent_of(path));
}

}  // namespace phpfqn
