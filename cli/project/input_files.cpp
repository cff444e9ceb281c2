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

/// Where no path is named, the `paths` of a subproject stand for its folder. `from` is the project that led there.
std::vector<std::string> paths_in_place_of(const std::string& folder, const Project& project, const Project* from) {
    std::vector<std::string> paths;
    if (from != nullptr && from != &project && folder == project.base()) {
        paths = project.configured_paths();
        std::erase_if(paths, [&folder](const std::string& each) { return !path_below(folder, each); });
    }
    return paths;
}

class InputFinder {
public:
    InputFinder(Projects& projects, Walker& walker, DiagnosticLog& log)
        : projects_(projects), walker_(walker), log_(log) {}

    std::vector<InputFile> find(std::span<const std::string> paths, const Project* from) && {
        for (const std::string& path : paths) {
            add_path(path, from);
        }
        if (path_count_ > 1) {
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

    /// `from` is the project whose configuration has the path. A path that the user named has none.
    void add_path(const std::string& path, const Project* from) {
        ++path_count_;
        if (const std::optional<std::string> reason = why_unreachable(path)) {
            log_.add(Error("cannot open the path: " + *reason, path).diagnostic());
        } else if (is_folder(path)) {
            add_folder(real_path(path), path, from);
        } else {
            inputs_.push_back(input_file_at(real_path(path), path, projects_));
        }
    }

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
            const bool may_be_root = listing.has(config_name) || listing.has(".git") || has_manifest(listing);
            if (folder != start && may_be_root && projects_.root_of_folder(folder) != project.root()) {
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
                files.push_back(
                    {{.path = {}, .shown = shown_path(path, start, shown), .options = &project.options_for(path)},
                     &project});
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

    void add_folder(const std::string& start, std::string_view shown, const Project* from) {
        while (shown.starts_with("./") || shown == ".") {
            shown.remove_prefix(std::min(shown.find_first_not_of('/', 1), shown.size()));
        }
        Project& project = projects_.of_folder(start);
        if (const std::vector<std::string> paths = paths_in_place_of(start, project, from); !paths.empty()) {
            for (const std::string& path : paths) {
                add_path(relative_to_current(path), &project);
            }
            return;
        }
        Found found = walk(start, shown, project);
        inputs_.reserve(inputs_.empty() ? found.count : 0);
        for (auto& [folder, files] : found.files_by_folder) {
            std::ranges::move(files, std::back_inserter(inputs_));
        }
        for (const std::string& nested : found.nested_projects) {
            add_folder(nested, shown_path(nested, start, shown), from == nullptr ? nullptr : &project);
        }
    }

    Projects& projects_;
    Walker& walker_;
    DiagnosticLog& log_;
    std::vector<InputFile> inputs_;
    std::size_t path_count_ = 0;
    IgnoredPaths ignored_{log_};
};

}  // namespace

std::vector<InputFile> configured_input_files(Projects& projects, Walker& walker, DiagnosticLog& log) {
    const Project& project = projects.of_folder(current_folder());
    std::vector<std::string> paths = project.configured_paths();
    if (paths.empty() && (!project.settings().names_action() || project.settings().in_place)) {
        throw Error("no path given; name a file or folder, or set 'paths' in phpfqn.toml (see --help)");
    }
    std::ranges::transform(paths, paths.begin(), relative_to_current);
    return InputFinder(projects, walker, log).find(paths.empty() ? std::vector<std::string>{"."} : paths, &project);
}

std::vector<InputFile> input_files_in(std::span<const std::string> paths, Projects& projects, Walker& walker,
                                      DiagnosticLog& log) {
    return InputFinder(projects, walker, log).find(paths, nullptr);
}

InputFile input_file_at(const std::string& path, std::string shown, Projects& projects) {
    Project& project = projects.of_folder(parent_of(path));
    return {{.path = path,
             .shown = std::move(shown),
             .options = &project.options_for(path),
             .is_excluded = project.excludes(path, EntryType::file)},
            &project};
}

Selection::Selection(std::span<const std::string> paths, Projects& projects) : projects_(projects) {
    std::ranges::transform(paths, std::back_inserter(starts_), [](const std::string& path) { return real_path(path); });
    if (paths.empty()) {
        from_ = &projects.of_folder(current_folder());
        starts_ = from_->settings().paths.empty() ? std::vector{from_->base()} : from_->configured_paths();
    }
}

bool Selection::walk_reaches(const std::string& path, std::span<const std::string> starts, const Project* from) {
    return std::ranges::any_of(starts, [&](const std::string& start) {
        const std::optional<std::string_view> rest = path_below(start, path);
        if (!rest || rest->empty()) {
            return rest.has_value();
        }
        Project& project = projects_.of_folder(start);
        if (const std::vector<std::string> paths = paths_in_place_of(start, project, from); !paths.empty()) {
            return walk_reaches(path, paths, &project);
        }
        if (!has(*rest, '/')) {
            return project.takes(*rest);
        }
        const std::string next = join_path(start, rest->substr(0, rest->find('/')));
        return project.enters(next) && !project.excludes(next, EntryType::folder) &&
               walk_reaches(path, {&next, 1}, from == nullptr ? nullptr : &project);
    });
}

std::optional<InputFile> Selection::input_file_for(const std::string& path) {
    if (!walk_reaches(path, starts_, from_)) {
        return std::nullopt;
    }
    InputFile input = input_file_at(path, relative_to_current(path), projects_);
    return input.is_excluded ? std::nullopt : std::optional(std::move(input));
}

std::string common_folder(std::span<const InputFile> inputs) {
    std::string folder = parent_of(inputs.front().path);
    for (const InputFile& input : inputs) {
        folder = common_start(std::move(folder), input.path);
    }
    return folder;
}

}  // namespace phpfqn
