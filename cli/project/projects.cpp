#include "cli/project/projects.hpp"

#include "cli/project/git.hpp"
#include "cli/system/environment.hpp"
#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

/// A submodule is part of the project around it, and a clone or a linked work tree is not.
bool is_repository_apart(const std::string& folder) {
    const std::string git = join_path(folder, ".git");
    return exists(git) && (is_folder(git) || exists(join_path(git_folder_of(folder), "commondir")));
}

bool is_home(const std::string& folder) {
    const std::optional<std::string> home = home_folder();
    return home && real_path(*home) == folder;
}

}  // namespace

std::optional<std::string> find_root(const std::string& folder) {
    for (const std::string_view marker : words(config_name, ".git")) {
        if (auto root = find_upwards(folder, marker)) {
            return root;
        }
    }
    return find_package_folder(folder);
}

// A move writes to all of its project, so it must not reach beyond the root that the user sees.
Projects::Projects(const CommandLine& command_line, Walker& walker, DiagnosticLog& log)
    : command_line_(command_line),
      walker_(walker),
      log_(log),
      chosen_root_(command_line.found_root),
      sees_around_(!command_line.settings.root && command_line.settings.command != Command::move &&
                   command_line.settings.command != Command::recover) {
    if (const std::optional<std::string>& root = command_line.settings.root) {
        if (!is_folder(*root)) {
            throw Error("the --root is not a folder", *root);
        }
        chosen_root_ = real_path(*root);
    }
}

/// A composer.json in the home folder is mostly there by mistake, and would make one project of all that a user has.
std::optional<std::string> Projects::root_around(const std::string& root) const {
    for (std::string folder = root; sees_around_ && folder != root_of(folder) && !is_repository_apart(folder);) {
        folder = parent_of(folder);
        if (exists(join_path(folder, config_name)) || manifest_in(folder)) {
            return is_home(folder) ? std::nullopt : root_with_options(find_root(folder));
        }
    }
    return std::nullopt;
}

/// Without a phpfqn.toml, a root within a project is just a folder of it.
std::optional<std::string> Projects::root_with_options(std::optional<std::string> root) const {
    if (root && !exists(join_path(*root, config_name))) {
        return root_around(*root).value_or(*root);
    }
    return root;
}

std::optional<std::string> Projects::root_of_folder(const std::string& folder) const {
    return root_with_options(chosen_root_ ? chosen_root_ : find_root(folder));
}

Project& Projects::at_root(const std::optional<std::string>& root) {
    if (const auto known = by_root_.find(root); known != by_root_.end()) {
        return known->second;
    }
    const std::optional<std::string> outer = root ? root_around(*root) : std::nullopt;
    return by_root_.try_emplace(root, root, outer ? &at_root(outer) : nullptr, command_line_, walker_, log_)
        .first->second;
}

Project& Projects::of_path(const std::string& path) { return of_folder(is_folder(path) ? path : parent_of(path)); }

Project& Projects::of_folder(const std::string& folder) {
    Project*& project = by_folder_[folder];
    if (project == nullptr) {
        project = &at_root(root_of_folder(folder));
    }
    return *project;
}

}  // namespace phpfqn
