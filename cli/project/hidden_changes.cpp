#include "cli/project/hidden_changes.hpp"

#include <charconv>

#include "cli/project/git.hpp"
#include "cli/system/environment.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/walk.hpp"
#include "grammar/text/text.hpp"

namespace phpfqn {
namespace {

struct PatchFile {
    std::string_view runner;
    std::string path;
    bool may_be_old = false;  ///< The runner leaves the file behind, so it may be from an earlier commit.
};

Listing listing_if_any(const std::string& folder) { return is_folder(folder) ? list_folder(folder) : Listing{}; }

/// The pre-commit framework and prek keep their patches, and end each name in the id of the process.
void add_patches_of_running(std::string_view runner, const std::string& folder, std::vector<PatchFile>& files) {
    const Listing listing = listing_if_any(folder);
    for (const std::string_view name : listing.files) {
        const std::string_view id = name.substr(name.rfind('-') + 1);
        std::uint32_t process = 0;
        if (std::from_chars(id.data(), id.data() + id.size(), process).ec == std::errc{} &&
            is_process_running(process)) {
            files.push_back({runner, join_path(folder, name)});
        }
    }
}

std::vector<PatchFile> patch_files(const std::string& top) {
    const std::string own = git_folder_of(top);
    const std::string pointer = join_path(own, "commondir");
    const std::string text = exists(pointer) ? read_text_file(pointer) : ".";
    const std::string common = real_path(text.substr(0, text.find_first_of("\r\n")), own);
    // Newer releases of lefthook name the patch of a linked work tree after it.
    std::vector<PatchFile> files{{"lefthook", join_path(common, "info/lefthook-unstaged.patch")},
                                 {"lefthook", fmt::format("{}/info/lefthook-unstaged.{}.patch", common, name_of(own))},
                                 {"lint-staged", join_path(own, "lint-staged_unstaged.patch"), true}};
    // Newer releases of lint-staged have a folder for each run.
    const Listing runs = listing_if_any(join_path(own, "lint-staged"));
    for (const std::string_view run : runs.folders) {
        files.push_back({"lint-staged", fmt::format("{}/lint-staged/{}/unstaged.patch", own, run), true});
    }
    if (environment_variable("PRE_COMMIT")) {
        const std::string cache =
            environment_variable("XDG_CACHE_HOME").value_or(home_folder().value_or("") + "/.cache");
        add_patches_of_running("pre-commit", environment_variable("PRE_COMMIT_HOME").value_or(cache + "/pre-commit"),
                               files);
        const std::string prek =
            environment_variable("PREK_HOME").value_or(user_cache_folder().value_or(cache) + "/prek");
        add_patches_of_running("prek", prek + "/patches", files);
    }
    std::erase_if(files, [](const PatchFile& each) { return !exists(each.path); });
    return files;
}

}  // namespace

std::map<std::string, HiddenChanges> find_hidden_changes() {
    const std::optional<std::string> top = find_upwards(current_folder(), ".git");
    std::map<std::string, HiddenChanges> hidden;
    if (!top) {
        return hidden;
    }
    for (const PatchFile& file : patch_files(*top)) {
        const Repository repository(*top);
        const std::vector<IndexEntry> staged =
            file.may_be_old ? repository.staged_entries() : std::vector<IndexEntry>{};
        for (FilePatch& patch : parse_patch(read_file(file.path))) {
            const auto is_its_start = [&patch](const IndexEntry& each) {
                return each.path == patch.path && each.object.starts_with(patch.old_object);
            };
            std::string path = repository.path_of(patch.path);
            if ((!file.may_be_old || std::ranges::any_of(staged, is_its_start)) && is_plain_file(path) &&
                !repository.object_of_file(patch.path).starts_with(patch.new_object)) {
                hidden.insert_or_assign(std::move(path), HiddenChanges{file.runner, std::move(patch)});
            }
        }
    }
    return hidden;
}

}  // namespace phpfqn
