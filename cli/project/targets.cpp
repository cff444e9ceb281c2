#include "cli/project/targets.hpp"

#include <set>

#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

class TargetFinder {
public:
    TargetFinder(Projects& projects, Walker& walker, Troubles& troubles)
        : projects_(projects), walker_(walker), troubles_(troubles) {}

    std::vector<Target> find(std::span<const std::string> paths) && {
        for (const std::string& path : paths) {
            if (const std::optional<std::string> reason = why_unreachable(path)) {
                troubles_.fail(Error("cannot open the path: " + *reason, path));
            } else if (is_folder(path)) {
                add_folder(real_path(path), path);
            } else {
                targets_.push_back(target_at(real_path(path), path, projects_));
            }
        }
        if (paths.size() > 1) {
            drop_repetitions();
        }
        return std::move(targets_);
    }

private:
    struct Found {
        std::map<std::string, std::vector<std::string>> files_by_folder;
        std::set<std::string> nested_projects;
    };

    void drop_repetitions() {
        std::unordered_multimap<std::string, std::string> seen;
        std::erase_if(targets_, [&seen](const Target& target) {
            const auto [first, last] = seen.equal_range(lower_case(target.path));
            const bool is_seen =
                std::any_of(first, last, [&](const auto& each) { return are_one_file(each.second, target.path); });
            if (!is_seen) {
                seen.emplace(lower_case(target.path), target.path);
            }
            return is_seen;
        });
    }

    Found walk(const std::string& start, const Project& project) {
        const std::unordered_set<std::string>& ignored = ignored_around(start, project);
        const auto select = [&](const std::string& folder, std::span<const std::string_view> names, EntryType type) {
            std::vector<std::string> paths;
            paths.reserve(names.size());
            for (const std::string_view name : names) {
                if (std::string path = join_path(folder, name); project.walks(name, type) &&
                                                                !project.excludes(path, type) &&
                                                                (ignored.empty() || !ignored.contains(path))) {
                    paths.push_back(std::move(path));
                }
            }
            return paths;
        };
        Found found;
        std::mutex mutex;
        const auto visit = [&](const std::string& folder, const Listing& listing) {
            if (folder != start && projects_.can_nest() && std::ranges::binary_search(listing.files, config_name)) {
                const std::scoped_lock lock(mutex);
                found.nested_projects.insert(folder);
                return std::vector<std::string>{};
            }
            if (std::vector<std::string> files = select(folder, listing.files, EntryType::file); !files.empty()) {
                const std::scoped_lock lock(mutex);
                found.files_by_folder.emplace(folder, std::move(files));
            }
            return select(folder, listing.folders, EntryType::folder);
        };
        for (const Error& error : walker_.walk(start, project.settings().jobs, visit)) {
            troubles_.fail(error);
        }
        return found;
    }

    void add_folder(const std::string& start, std::string_view shown) {
        while (shown.starts_with("./") || shown == ".") {
            shown.remove_prefix(std::min(shown.find_first_not_of('/', 1), shown.size()));
        }
        const auto show = [&](std::string_view path) {
            return join_path(shown, path_below(start, path).value_or(path));
        };
        Project& project = projects_.of_folder(start);
        Found found = walk(start, project);
        for (auto& [folder, files] : found.files_by_folder) {
            for (std::string& path : files) {
                targets_.push_back(
                    {.path = {}, .shown = show(path), .project = &project, .options = &project.options_for(path)});
                targets_.back().path = std::move(path);
            }
        }
        for (const std::string& nested : found.nested_projects) {
            add_folder(nested, show(nested));
        }
    }

    const std::unordered_set<std::string>& ignored_around(const std::string& folder, const Project& project) {
        const std::optional<std::string> top =
            project.settings().no_ignore ? std::nullopt : find_upwards(folder, ".git");
        const auto [entry, is_new] = ignored_by_top_.try_emplace(top);
        if (top && is_new) {
            try {
                entry->second = Repository(*top).ignored_paths();
            } catch (const Error& error) {
                troubles_.warn(Error(fmt::format("ignored files are not skipped: {}", error.what())));
            }
        }
        return entry->second;
    }

    Projects& projects_;
    Walker& walker_;
    Troubles& troubles_;
    std::vector<Target> targets_;
    std::map<std::optional<std::string>, std::unordered_set<std::string>> ignored_by_top_;
};

bool walk_reaches(const std::string& start, const Target& target) {
    std::optional<std::string_view> rest = path_below(start, target.path);
    if (!rest || rest->empty()) {
        return rest.has_value();
    }
    for (std::size_t slash = rest->find('/'); slash != std::string_view::npos; slash = rest->find('/')) {
        if (!target.project->walks(rest->substr(0, slash), EntryType::folder)) {
            return false;
        }
        rest->remove_prefix(slash + 1);
    }
    return target.project->walks(*rest, EntryType::file);
}

}  // namespace

std::vector<std::string> paths_to_work_on(const CommandLine& command_line, Projects& projects) {
    if (!command_line.paths.empty()) {
        return command_line.paths;
    }
    std::vector<std::string> paths = projects.of_folder(current_folder()).configured_paths();
    if (paths.empty()) {
        throw Error("no path given; name a file or folder, or set 'paths' in phpfqn.toml (see --help)");
    }
    std::ranges::transform(paths, paths.begin(), relative_to_current);
    return paths;
}

std::vector<Target> targets_in(std::span<const std::string> paths, Projects& projects, Walker& walker,
                               Troubles& troubles) {
    return TargetFinder(projects, walker, troubles).find(paths);
}

Target target_at(const std::string& path, std::string shown, Projects& projects) {
    Project& project = projects.of_folder(parent_of(path));
    return {.path = path,
            .shown = std::move(shown),
            .project = &project,
            .options = &project.options_for(path),
            .is_excluded = project.excludes(path, EntryType::file)};
}

std::vector<Target> select_staged(const Repository& repository, std::span<const IndexEntry> entries,
                                  std::span<const std::string> paths, Projects& projects) {
    std::vector<std::string> named;
    std::ranges::transform(paths, std::back_inserter(named), [](const std::string& path) { return real_path(path); });
    std::map<const Project*, std::vector<std::string>> starts_by_project;
    std::vector<Target> targets;
    for (const IndexEntry& entry : entries) {
        const std::string path = join_path(repository.top(), entry.path);
        Target target = target_at(path, relative_to_current(path), projects);
        std::vector<std::string>& starts = starts_by_project[target.project];
        if (starts.empty()) {
            starts = named.empty() ? target.project->configured_paths() : named;
        }
        if (starts.empty()) {
            starts = {repository.top()};
        }
        if (!target.is_excluded &&
            std::ranges::any_of(starts, [&](const std::string& start) { return walk_reaches(start, target); })) {
            target.staged = &entry;
            targets.push_back(std::move(target));
        }
    }
    return targets;
}

}  // namespace phpfqn
