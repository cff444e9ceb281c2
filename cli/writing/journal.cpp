// The format. Each record has three fields, which end in a NUL, and its paths start at the root.
//   plan      path, before, after: the names of two copies. A name is empty where there is no file.
//   layout    "rename", path, new path;  "create", folder, model;  "remove", folder, model.
// A model names an empty folder that has the permissions to give. Without one, those of the folder above apply.
// The plan is written last and removed first, so a folder without one stands for no unfinished step.
// Format version 3 has no models, and the mode in octal for a folder to remove.
// Format version 2 has no layout: the folders that its steps need are made, and those that they empty are removed.
#include "cli/writing/journal.hpp"

#include <charconv>
#include <set>

#include "cli/project/git.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/walk.hpp"

namespace phpfqn {
namespace {

constexpr std::size_t fields_per_record = 3;

std::string record(std::string_view first, std::string_view second, std::string_view third) {
    return fmt::format("{1}{0}{2}{0}{3}{0}", '\0', first, second, third);
}

std::string_view after_number(std::string_view name) {
    const std::size_t dot = name.find_first_not_of("0123456789");
    return dot == 0 || dot == std::string_view::npos ? "" : name.substr(dot);
}

/// `12.copy`, or in format version 2, `12.old` and `12.new`.
bool is_name_of_copy(std::string_view name) { return is_one_of(after_number(name), words(".copy", ".old", ".new")); }
bool is_name_of_model(std::string_view name) { return after_number(name) == ".folder"; }

/// Format version 2 does not say which folders were there, so each one above a path that comes or goes is a step.
void add_implied_folders(std::vector<Step>& steps, const std::string& root) {
    std::set<std::pair<std::string, FolderAction>> folders;
    for (const Step& step : steps) {
        const auto& content = std::get<ContentStep>(step);
        if (content.before && content.after) {
            continue;
        }
        for (std::string folder = parent_of(content.path); folder != root; folder = parent_of(folder)) {
            folders.emplace(folder, content.after ? FolderAction::create : FolderAction::remove_if_empty);
        }
    }
    for (const auto& [folder, action] : folders) {
        steps.emplace_back(FolderStep{.path = folder, .action = action, .is_implied = true});
    }
}

}  // namespace

Journal::Journal(const ProjectRoot& root)
    : root_(root),
      folder_(join_path(root.folder(), journal_name)),
      plan_(join_path(folder_, "plan")),
      layout_(join_path(folder_, "layout")) {}

bool Journal::is_open() const { return exists(plan_); }

void Journal::check_origin() const {
    const std::optional<EntryKind> kind = kind_of_entry(folder_);
    if (!kind) {
        return;
    }
    const auto refuse = [this](std::string_view reason) {
        throw Error(fmt::format("{}, so it is no journal of a move here and is never applied; remove it", reason),
                    relative_to_current(folder_));
    };
    if (const std::optional<std::string> top = find_upwards(root_.folder(), ".git");
        top && Repository(*top).tracks(folder_)) {
        refuse("git tracks it");
    }
    if (kind != EntryKind::folder) {
        refuse(kind == EntryKind::link ? "it is a link" : "it is no folder");
    }
    if (const Listing listing = list_folder(folder_); !listing.links.empty()) {
        refuse(fmt::format("{} in it is a link", listing.links.front()));
    }
}

void Journal::create() const {
    if (exists(folder_) && !is_open()) {
        check_origin();
        remove();
    }
    // The copies may be of files that only their folder keeps private.
    const auto make_private = [](const std::string& folder) {
        inherit_permissions(folder);
        set_mode_of_folder(folder, private_folder_mode);
    };
    on_file(relative_to_current(folder_), [&] { create_folder(folder_, make_private); });
}

std::string Journal::add_copy(std::string_view content, const std::string& model) {
    std::string path = join_path(folder_, fmt::format("{}.copy", copies_++));
    on_file(relative_to_current(model), [&] { create_file_like(path, content, model); });
    return path;
}

std::string Journal::add_model(const std::string& folder) {
    std::string path = join_path(folder_, fmt::format("{}.folder", copies_++));
    on_file(relative_to_current(folder),
            [&] { create_folder(path, std::bind_front(copy_folder_permissions, folder)); });
    return path;
}

void Journal::write_steps(std::span<const Step> steps) const {
    std::string plan;
    std::string layout;
    for (const Step& step : steps) {
        const std::string path = path_from(root_.folder(), path_of(step));
        if (const auto* const content = std::get_if<ContentStep>(&step)) {
            plan += record(path, name_of(content->before.value_or("")), name_of(content->after.value_or("")));
        } else if (const auto* const rename = std::get_if<RenameStep>(&step)) {
            layout += record("rename", path, path_from(root_.folder(), rename->new_path));
        } else {
            const auto& folder = std::get<FolderStep>(step);
            layout += record(folder.action == FolderAction::create ? "create" : "remove", path,
                             name_of(folder.model.value_or("")));
        }
    }
    create_file(layout_, layout, Access::ordinary);
    create_file(plan_, plan, Access::ordinary);
}

std::vector<std::string> Journal::read_fields(const std::string& path) const {
    const std::string text = read_file(relative_to_current(path));
    std::string_view rest = text;
    std::vector<std::string> fields;
    while (has(rest, '\0')) {
        rest.remove_prefix(fields.emplace_back(rest.substr(0, rest.find('\0'))).size() + 1);
    }
    if (!rest.empty() || fields.size() % fields_per_record != 0) {
        throw Error(fmt::format("{} is cut short", path_from(folder_, path)));
    }
    return fields;
}

std::optional<std::string> Journal::copy_named(const std::string& name) const {
    if (name.empty()) {
        return std::nullopt;
    }
    if (!is_name_of_copy(name) || !is_plain_file(join_path(folder_, name))) {
        throw Error(fmt::format("{} is not one of its copies", name));
    }
    return join_path(folder_, name);
}

Step Journal::read_layout_step(std::span<const std::string> fields) const {
    const std::string path = join_path(root_.folder(), fields[1]);
    if (fields[0] == "rename") {
        return RenameStep{path, join_path(root_.folder(), fields[2])};
    }
    FolderStep step{path, fields[0] == "create" ? FolderAction::create : FolderAction::remove_if_empty};
    const std::string& permissions = fields[2];
    const char* const end = permissions.data() + permissions.size();
    if (is_name_of_model(permissions) && kind_of_entry(join_path(folder_, permissions)) == EntryKind::folder) {
        step.model = join_path(folder_, permissions);
    } else if (!permissions.empty() && std::from_chars(permissions.data(), end, step.mode.emplace(), 8).ptr != end) {
        throw Error(fmt::format("{} is not one of its folders", permissions));
    }
    if (fields[0] != "create" && fields[0] != "remove") {
        throw Error("it has a step of an unknown kind");
    }
    return step;
}

std::vector<Step> Journal::read_steps() const try {
    std::vector<Step> steps;
    const std::vector<std::string> plan = read_fields(plan_);
    for (std::size_t i = 0; i < plan.size(); i += fields_per_record) {
        steps.emplace_back(
            ContentStep{join_path(root_.folder(), plan[i]), copy_named(plan[i + 1]), copy_named(plan[i + 2])});
    }
    const bool has_layout = exists(layout_);
    const std::vector<std::string> layout = has_layout ? read_fields(layout_) : std::vector<std::string>{};
    for (std::size_t i = 0; i < layout.size(); i += fields_per_record) {
        steps.push_back(read_layout_step(std::span(layout).subspan(i, fields_per_record)));
    }
    for (const Step& step : steps) {
        check_step(step, root_);
    }
    if (!has_layout) {
        add_implied_folders(steps, root_.folder());
    }
    sort_steps(steps);
    return steps;
} catch (const Error& error) {
    const std::string place = error.place().path ? describe(error.place()) + ": " : "";
    throw Error(fmt::format("the journal was not applied: {}{}; to keep the project as it is now, remove this folder",
                            place, error.what()),
                relative_to_current(folder_));
}

void Journal::remove() const try {
    if (!exists(folder_)) {
        return;
    }
    remove_file(plan_);
    const Listing listing = list_folder(folder_);
    for (const std::string_view name : listing.files) {
        if (is_name_of_copy(name) || is_temporary_name(name) || name == name_of(layout_)) {
            remove_file(join_path(folder_, name));
        }
    }
    for (const std::string_view name : listing.folders) {
        if (is_name_of_model(name)) {
            remove_empty_folder(join_path(folder_, name));
        }
    }
    if (!remove_empty_folder(folder_)) {
        throw Error("the folder holds files that are not the journal's");
    }
} catch (Failure& failure) {
    failure.set_path(relative_to_current(folder_));
    throw;
}

}  // namespace phpfqn
