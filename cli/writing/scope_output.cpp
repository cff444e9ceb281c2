#include "cli/writing/scope_output.hpp"

#include "cli/system/signals.hpp"
#include "cli/writing/project_root.hpp"

namespace phpfqn {
namespace {

constexpr std::string_view autoloader_name = "autoload.php";

Access access_of(const ScopedFile& file) {
    constexpr unsigned owner_may_run = 0100;
    const bool may_be_program = !file.is_code || file.text.starts_with("#!");
    return may_be_program && (mode_of_entry(file.path) & owner_may_run) != 0 ? Access::executable : Access::ordinary;
}

void fill(const std::string& folder, const Project& project, std::span<const ScopedFile> files,
          std::string_view autoloader) {
    std::set<std::string> folders{folder};
    for (const ScopedFile& file : files) {
        folders.insert(parent_of(join_path(folder, file.place)));
    }
    std::ranges::for_each(folders, create_missing_folders);
    project.in_parallel(files.size(), [&](std::size_t i) {
        write_new_file(join_path(folder, files[i].place), files[i].text, access_of(files[i]));
    });
    write_new_file(join_path(folder, autoloader_name), autoloader, Access::ordinary);
}

}  // namespace

void check_scope_folder(const std::string& folder, const Project& project, const std::string& vendor_folder) {
    const std::string shown = relative_to_current(folder);
    if (path_below(folder, project.base()) || path_below(folder, vendor_folder) || path_below(vendor_folder, folder)) {
        throw Error("the output needs a folder of its own, apart from the installed packages", shown);
    }
    ProjectRoot(project.base()).check(folder);
    if (!exists(folder) || (is_folder(folder) && list_folder(folder).names.empty())) {
        return;
    }
    const std::string autoloader = join_path(folder, autoloader_name);
    std::string text = is_folder(folder) && is_plain_file(autoloader) ? read_text_file(autoloader) : "";
    std::erase(text, '\r');  // git may have checked it out.
    if (!text.starts_with(autoloader_head)) {
        throw Error("--scope has not written this, and will not replace it; remove it, or name another --scope-dir",
                    shown);
    }
}

void write_scope_folder(const std::string& folder, const Project& project, std::span<const ScopedFile> files,
                        std::string_view autoloader) {
    const std::string fresh = join_path(parent_of(folder), fmt::format(".phpfqn-new-{}", name_of(folder)));
    const std::string former = join_path(parent_of(folder), fmt::format(".phpfqn-old-{}", name_of(folder)));
    const DeferSignals defer_signals;
    on_file(relative_to_current(folder), [&] {
        // A run that was killed between the two renames has left the last good output aside.
        if (exists(former) && !exists(folder)) {
            rename_entry(former, folder);
        }
        remove_tree(former);
        remove_tree(fresh);
        const bool is_there = exists(folder);
        try {
            fill(fresh, project, files, autoloader);
            if (is_there) {
                copy_folder_permissions(folder, fresh);
                rename_entry(folder, former);
            }
            rename_entry(fresh, folder);
        } catch (const std::exception&) {
            if (exists(former)) {
                rename_entry(former, folder);
            }
            remove_tree(fresh);
            throw;
        }
        remove_tree(former);
    });
}

}  // namespace phpfqn
