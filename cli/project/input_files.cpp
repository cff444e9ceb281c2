#include "cli/project/input_files.hpp"

#include <set>

#include "cli/project/ignored_paths.hpp"
#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

/// A path below a folder, as it is written after the user's spelling of that folder.
std::string shown_path(std::string_view path, std::string_view folder, std::string_view shown_folder) {
    return join_path(shown_folder, path_below(folder, path).value_or(path));
}

class InputFinder {
public:
    InputFinder(Projects& projects, Walker& walker, DiagnosticLog& log)
        : projects_(projects), walker_(walker), log_(log) {}

    std::vector<InputFile> find(std::span<const std::string> paths) && {
        for (const std::string& path : paths) {
            if (const std::optional<std::string> reason = why_unreachable(path)) {
                log_.add(Error("cannot open the path: " + *reason, path).diagnostic());
            } else if (is_folder(path)) {
                add_folder(real_path(path), path);
            } else {
                inputs_.push_back(input_file_at(real_path(path), path, projects_));
            }
        }
        if (paths.size() > 1) {
            drop_repetitions();
        }
        return std::move(inputs_);
    }

private:
    struct Found {
        std::map<std::string, std::vector<InputFile>> files_by_folder;
        std::size_t count = 0;
        std::set<std::string> nested_projects;
    };

    void drop_repetitions() {
        std::unordered_multimap<std::string, std::string> seen;
        std::erase_if(inputs_, [&seen](const InputFile& input) {
            const auto [first, last] = seen.equal_range(lower_case(input.path));
            const bool is_seen =
                std::any_of(first, last, [&](const auto& each) { return are_one_file(each.second, input.path); });
            if (!is_seen) {
                seen.emplace(lower_case(input.path), input.path);
            }
            return is_seen;
        });
    }

    /// `shown` is how the user wrote the start.
    Found walk(const std::string& start, std::string_view shown, Project& project) {
        Found found;
        const std::optional<std::string> top =
            project.settings().no_ignore ? std::nullopt : find_upwards(start, ".git");
        if (top && !ignored_.add_repository(*top)) {
            return found;
        }
        std::mutex mutex;
        const auto visit = [&](const std::string& folder, const Listing& listing) -> std::vector<std::string> {
            if (folder != start && projects_.can_nest() && listing.has(config_name)) {
                const std::scoped_lock lock(mutex);
                found.nested_projects.insert(folder);
                return {};
            }
            if (!project.settings().no_ignore && listing.has(".git") && !ignored_.add_repository(folder)) {
                return {};
            }
            project.packages().around(folder, &listing);
            std::vector<InputFile> files;
            files.reserve(listing.files.size());
            for (std::string& path : select(project, folder, listing.files, EntryType::file)) {
                files.push_back({.path = {},
                                 .shown = shown_path(path, start, shown),
                                 .project = &project,
                                 .options = &project.options_for(path)});
                files.back().path = std::move(path);
            }
            if (!files.empty()) {
                const std::scoped_lock lock(mutex);
                found.count += files.size();
                found.files_by_folder.emplace(folder, std::move(files));
            }
            return select(project, folder, listing.folders, EntryType::folder);
        };
        for (const Error& error : walker_.walk(start, project.settings().jobs, visit)) {
            log_.add(error.diagnostic());
        }
        return found;
    }

    std::vector<std::string> select(Project& project, const std::string& folder,
                                    std::span<const std::string_view> names, EntryType type) {
        std::vector<std::string> paths;
        paths.reserve(names.size());
        for (const std::string_view name : names) {
            if (std::string path = join_path(folder, name);
                (type == EntryType::file ? project.takes(name) : project.enters(path)) &&
                !project.excludes(path, type) && (project.settings().no_ignore || !ignored_.contains(path))) {
                paths.push_back(std::move(path));
            }
        }
        return paths;
    }

    void add_folder(const std::string& start, std::string_view shown) {
        while (shown.starts_with("./") || shown == ".") {
            shown.remove_prefix(std::min(shown.find_first_not_of('/', 1), shown.size()));
        }
        Project& project = projects_.of_folder(start);
        Found found = walk(start, shown, project);
        inputs_.reserve(inputs_.empty() ? found.count : 0);
        for (auto& [folder, files] : found.files_by_folder) {
            std::ranges::move(files, std::back_inserter(inputs_));
        }
        for (const std::string& nested : found.nested_projects) {
            add_folder(nested, shown_path(nested, start, shown));
        }
    }

    Projects& projects_;
    Walker& walker_;
    DiagnosticLog& log_;
    std::vector<InputFile> inputs_;
    IgnoredPaths ignored_{log_};
};

bool walk_reaches(const std::string& start, const InputFile& input) {
    if (start == input.path || !path_below(start, input.path)) {
        return start == input.path;
    }
    for (std::string folder = parent_of(input.path); folder != start; folder = parent_of(folder)) {
        if (!input.project->enters(folder)) {
            return false;
        }
    }
    return input.project->takes(name_of(input.path));
}

}  // namespace

std::vector<std::string> paths_to_work_on(const CommandLine& command_line, Projects& projects) {
    if (!command_line.paths.empty()) {
        return command_line.paths;
    }
    std::vector<std::string> paths = projects.of_folder(current_folder()).configured_paths();
    const Settings& settings = projects.of_folder(current_folder()).settings();
    if (paths.empty() && settings.names_action() && !settings.in_place) {
        return {"."};
    }
    if (paths.empty()) {
        throw Error("no path given; name a file or folder, or set 'paths' in phpfqn.toml (see --help)");
    }
    std::ranges::transform(paths, paths.begin(), relative_to_current);
    return paths;
}

std::vector<InputFile> input_files_in(std::span<const std::string> paths, Projects& projects, Walker& walker,
                                      DiagnosticLog& log) {
    return InputFinder(projects, walker, log).find(paths);
}

InputFile input_file_at(const std::string& path, std::string shown, Projects& projects) {
    Project& project = projects.of_folder(parent_of(path));
    return {.path = path,
            .shown = std::move(shown),
            .project = &project,
            .options = &project.options_for(path),
            .is_excluded = project.excludes(path, EntryType::file)};
}

Selection::Selection(const std::string& top, std::span<const std::string> paths, Projects& projects)
    : projects_(projects), scope_(projects.of_folder(current_folder()).base()) {
    std::ranges::transform(paths, std::back_inserter(named_), [](const std::string& path) { return real_path(path); });
    scope_ = path_below(top, scope_) ? scope_ : top;
}

std::optional<InputFile> Selection::input_file_for(const std::string& path) {
    if (named_.empty() && !path_below(scope_, path)) {
        return std::nullopt;
    }
    InputFile input = input_file_at(path, relative_to_current(path), projects_);
    std::vector<std::string>& starts = starts_[input.project];
    if (starts.empty()) {
        starts = named_.empty() ? input.project->configured_paths() : named_;
    }
    if (starts.empty()) {
        starts = {scope_};
    }
    const bool is_reached =
        std::ranges::any_of(starts, [&](const std::string& start) { return walk_reaches(start, input); });
    return is_reached && !input.is_excluded ? std::optional(std::move(input)) : std::nullopt;
}

std::string common_folder(std::span<const InputFile> inputs) {
    std::string folder = parent_of(inputs.front().path);
    for (const InputFile& input : inputs) {
        while (!path_below(folder, input.path) && folder != root_of(folder)) {
            folder = parent_of(folder);
        }
    }
    return folder;
}

}  // namespace phpfqn
