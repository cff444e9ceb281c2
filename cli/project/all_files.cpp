#include "cli/project/all_files.hpp"

#include "cli/project/ignored_paths.hpp"
#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

bool lies_in_hidden_folder(std::string_view relative_path) {
    const std::string folder = '/' + std::string(relative_path.substr(0, relative_path.rfind('/') + 1));
    return has(folder, "/.");
}

class FileFinder {
public:
    FileFinder(Project& project, std::span<const std::string> whole_folders, DiagnosticLog& log)
        : project_(project), whole_folders_(whole_folders), log_(log), ignored_(log) {}

    std::vector<InputFile> find(Walker& walker) && {
        const std::optional<std::string> top = find_upwards(project_.base(), ".git");
        if (!top || project_.settings().no_ignore || ignored_.add_repository(*top)) {
            const auto visit_folder = std::bind_front(&FileFinder::visit, this);
            for (const Error& error : walker.walk(project_.base(), project_.settings().jobs, visit_folder)) {
                log_.add(error.diagnostic());
            }
        }
        std::vector<InputFile> files;
        for (const auto& [folder, entries] : entries_by_folder_) {
            for (const auto& [path, kind] : entries) {
                files.push_back(input_file_for(path, kind));
            }
        }
        return files;
    }

private:
    using Entries = std::map<std::string, EntryKind>;

    [[nodiscard]] bool lies_in_whole_folder(const std::string& path) const {
        return std::ranges::any_of(whole_folders_,
                                   [&path](const std::string& each) { return path_below(each, path).has_value(); });
    }

    bool enters(const std::string& folder) {
        const std::string_view name = name_of(folder);
        const bool is_hidden_folder_of_user = name.starts_with('.') && !name.starts_with(".phpfqn-") &&
                                              !is_one_of(name, words(".git", ".hg", ".svn")) &&
                                              !project_.is_installed(folder);
        return is_hidden_folder_of_user || project_.enters(folder);
    }

    std::vector<std::string> visit(const std::string& folder, const Listing& listing) {
        if (!project_.settings().no_ignore && listing.has(".git") && !ignored_.add_repository(folder)) {
            return {};
        }
        project_.packages().around(folder, &listing);
        const bool is_whole = lies_in_whole_folder(folder);
        Entries entries;
        const auto add = [&](std::span<const std::string_view> names, EntryKind kind) {
            for (const std::string_view name : names) {
                if (std::string path = join_path(folder, name); is_whole || !ignored_.contains(path)) {
                    entries.emplace(std::move(path), kind);
                }
            }
        };
        add(listing.files, EntryKind::file);
        add(listing.links, EntryKind::link);
        if (is_whole && entries.empty() && listing.folders.empty()) {
            entries.emplace(folder, EntryKind::folder);
        }
        std::vector<std::string> next;
        for (const std::string_view name : listing.folders) {
            std::string path = join_path(folder, name);
            if (lies_in_whole_folder(path) || (enters(path) && !ignored_.contains(path))) {
                next.push_back(std::move(path));
            }
        }
        const std::scoped_lock lock(mutex_);
        entries_by_folder_.emplace(folder, std::move(entries));
        return next;
    }

    InputFile input_file_for(const std::string& path, EntryKind kind) {
        const std::string relative = path_from(project_.base(), path);
        const bool is_opaque =
            kind != EntryKind::file || project_.is_installed(path) || has(relative, "/node_modules/");
        const bool is_php =
            !is_opaque && (project_.indexes(path) || project_.is_php(path) || project_.is_autoloaded_file(path));
        return {{.path = path,
                 .shown = relative_to_current(path),
                 .options = &project_.options_for(path),
                 .is_text = !is_php,
                 .is_opaque = is_opaque,
                 .is_excluded = project_.is_excluded_by_user(path, EntryType::file) ||
                                (lies_in_hidden_folder(relative) && !lies_in_whole_folder(path))},
                &project_};
    }

    Project& project_;
    std::span<const std::string> whole_folders_;
    DiagnosticLog& log_;
    IgnoredPaths ignored_;
    std::mutex mutex_;  ///< Guards `entries_by_folder_`.
    std::map<std::string, Entries> entries_by_folder_;
};

}  // namespace

std::vector<InputFile> all_files_of(Project& project, std::span<const std::string> whole_folders, Walker& walker,
                                    DiagnosticLog& log) {
    return FileFinder(project, whole_folders, log).find(walker);
}

}  // namespace phpfqn
