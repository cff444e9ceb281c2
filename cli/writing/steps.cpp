#include "cli/writing/steps.hpp"

#include "cli/system/error.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/walk.hpp"

namespace phpfqn {
namespace {

/// Files are removed before folders are made and files are written, since a file system that ignores case may take
/// an old path and a new one for the same.
enum class Phase : std::uint8_t { remove_file, create_folder, rename, write_file, remove_folder };

Phase phase_of(const Step& step) {
    if (const auto* const content = std::get_if<ContentStep>(&step)) {
        return content->after ? Phase::write_file : Phase::remove_file;
    }
    if (const auto* const folder = std::get_if<FolderStep>(&step)) {
        return folder->action == FolderAction::create ? Phase::create_folder : Phase::remove_folder;
    }
    return Phase::rename;
}

void reverse(ContentStep& step) { std::swap(step.before, step.after); }
void reverse(RenameStep& step) { std::swap(step.path, step.new_path); }
void reverse(FolderStep& step) {
    step.action = step.action == FolderAction::create ? FolderAction::remove_if_empty : FolderAction::create;
}

[[noreturn]] void refuse_changed_file() { throw Error("the file has changed since the move was planned"); }

std::optional<std::string> content_of(const std::optional<std::string>& path) {
    if (!path) {
        return std::nullopt;
    }
    if (!is_plain_file(*path)) {
        throw Error(fmt::format("{} is no regular file", relative_to_current(*path)));
    }
    return std::string(FileReader().read(*path));
}

void take(const ContentStep& step) {
    // A file that is to be written counts in any letter case, since it would be overwritten.
    const bool is_present = step.after ? exists(step.path) : exists_as_spelled(step.path);
    const std::optional<std::string> now = content_of(is_present ? std::optional(step.path) : std::nullopt);
    const std::optional<std::string> wanted = content_of(step.after);
    if (now == wanted) {
        return;
    }
    if (now != content_of(step.before)) {
        refuse_changed_file();
    }
    if (!wanted || !step.after) {
        remove_file(step.path);
    } else if (now) {
        replace_file(step.path, *now, *wanted);
    } else {
        create_file_like(step.path, *wanted, *step.after);
    }
}

void check(const ContentStep& step) {
    const std::optional<std::string> now =
        content_of(exists_as_spelled(step.path) ? std::optional(step.path) : std::nullopt);
    if (now == content_of(step.after)) {
        return;
    }
    if (now != content_of(step.before)) {
        refuse_changed_file();
    }
    if (now && step.after) {
        check_replaceable(step.path);
    }
}

void check(const RenameStep& step) {
    const bool is_at_old_path = exists_as_spelled(step.path);
    if (is_at_old_path == exists_as_spelled(step.new_path)) {
        refuse_changed_file();
    }
    if (is_at_old_path && exists(step.new_path) && !are_one_file(step.path, step.new_path)) {
        refuse_changed_file();
    }
}

void take(const RenameStep& step) {
    check(step);
    if (exists_as_spelled(step.path)) {
        rename_entry(step.path, step.new_path);
    }
}

/// A file in the place of a folder fails `check_step` for the paths below it.
void check(const FolderStep& /*step*/) {}

void set_permissions(const FolderStep& step) {
    if (step.model) {
        copy_folder_permissions(*step.model, step.path);
        return;
    }
    inherit_permissions(step.path);
    if (step.mode) {
        set_mode_of_folder(step.path, *step.mode);
    }
}

/// A kill may have come between making a folder and setting its permissions. The folder is then still empty.
void complete_permissions(const FolderStep& step) try {
    if (!step.is_implied && list_folder(step.path).names.empty()) {
        set_permissions(step);
    }
} catch (const Error&) {
    return;  // The folder is another user's, so the move has not made it.
}

void take(const FolderStep& step) {
    const bool is_there = kind_of_entry(step.path) == EntryKind::folder;
    if (step.action == FolderAction::remove_if_empty) {
        if (is_there && exists_as_spelled(step.path)) {
            remove_empty_folder(step.path);
        }
    } else if (!is_there) {
        create_folder(step.path, [&step](const std::string& /*path*/) { set_permissions(step); });
    } else if (!exists_as_spelled(step.path)) {
        rename_entry(in_stored_case(step.path), step.path);  // Only the folder's letter case changes.
    } else {
        complete_permissions(step);
    }
}

}  // namespace

bool exists_as_spelled(const std::string& path) { return exists(path) && in_stored_case(path) == path; }

const std::string& path_of(const Step& step) {
    return std::visit([](const auto& each) -> const std::string& { return each.path; }, step);
}

std::vector<Step> reversed(std::vector<Step> steps) {
    for (Step& step : steps) {
        std::visit([](auto& each) { reverse(each); }, step);
    }
    sort_steps(steps);
    return steps;
}

void sort_steps(std::vector<Step>& steps) {
    std::ranges::sort(steps, [](const Step& a, const Step& b) {
        if (phase_of(a) != phase_of(b)) {
            return phase_of(a) < phase_of(b);
        }
        // A folder is made before those within it, and removed after them.
        return phase_of(a) == Phase::remove_folder ? path_of(b) < path_of(a) : path_of(a) < path_of(b);
    });
}

void check_step(const Step& step, const ProjectRoot& root) {
    root.check(path_of(step));
    if (const auto* const rename = std::get_if<RenameStep>(&step)) {
        root.check(rename->new_path);
    } else if (kind_of_entry(path_of(step)) == EntryKind::link) {
        throw Error("the path cannot be written, since it is a link", relative_to_current(path_of(step)));
    }
}

void check_state(const Step& step) {
    on_file(relative_to_current(path_of(step)), [&step] { std::visit([](const auto& each) { check(each); }, step); });
}

void take_step(const Step& step, const ProjectRoot& root) {
    check_step(step, root);  // An earlier step may have moved a link into the way.
    on_file(relative_to_current(path_of(step)), [&step] { std::visit([](const auto& each) { take(each); }, step); });
}

}  // namespace phpfqn
