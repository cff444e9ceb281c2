#include "cli/writing/journal.hpp"

#include <map>
#include <sstream>

#include "cli/system/error.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/signals.hpp"

namespace phpfqn {

Journal::Journal(std::string root)
    : root_(std::move(root)), folder_(join_path(root_, ".phpfqn-move")), plan_(join_path(folder_, "plan")) {}

bool Journal::is_open() const { return exists(plan_); }

// The plan is written last, so that a folder without one has changed nothing. It holds three fields for each step.
std::vector<Journal::Step> Journal::prepare(std::span<const FileChange> changes) const {
    std::map<std::string, Step> by_path;
    for (std::size_t i = 0; i < changes.size(); ++i) {
        const FileChange& change = changes[i];
        std::string& before = by_path.try_emplace(change.path, Step{change.path}).first->second.before;
        create_file_like(join_path(folder_, before = fmt::format("{}.old", i)), change.text, change.path);
        std::string& after = by_path.try_emplace(change.new_path, Step{change.new_path}).first->second.after;
        create_file_like(join_path(folder_, after = fmt::format("{}.new", i)), change.new_text, change.path);
    }
    std::vector<Step> steps;
    std::string plan;
    for (const auto& [path, step] : by_path) {
        steps.push_back(step);
        plan += fmt::format("{1}{0}{2}{0}{3}{0}", '\0', path_from(root_, path), step.before, step.after);
    }
    create_file(plan_, plan, Access::ordinary);
    return steps;
}

std::optional<std::string> Journal::copy_named(const std::string& name) const {
    return name.empty() ? std::nullopt : std::optional<std::string>(FileReader().read(join_path(folder_, name)));
}

void Journal::take(const Step& step) const {
    const std::optional<std::string> now =
        exists(step.path) ? std::optional<std::string>(FileReader().read(step.path)) : std::nullopt;
    const std::optional<std::string> wanted = copy_named(step.after);
    if (now == wanted) {
        return;
    }
    if (now != copy_named(step.before)) {
        throw Error("the file has changed since the move was planned");
    }
    if (now && wanted) {
        replace_file(step.path, *now, *wanted);
    } else if (wanted) {
        create_file_like(step.path, *wanted, join_path(folder_, step.after));
    } else if (!remove_entry(step.path)) {
        throw system_failure("remove the file");
    }
}

// Removals come first, since a file system that ignores case may take an old path and a new one for the same.
void Journal::take_all(std::vector<Step> steps, Recovery direction, bool heeds_interrupts,
                       std::span<const std::string> folders_to_keep) const {
    for (Step& step : direction == Recovery::undo ? std::span(steps) : std::span<Step>{}) {
        std::swap(step.before, step.after);
    }
    std::ranges::stable_partition(steps, [](const Step& step) { return step.after.empty(); });
    std::optional<Error> failure;
    for (const Step& step : steps) {
        try {
            take(step);
        } catch (const Error& error) {
            failure = failure.value_or(Error(error.what(), relative_to_current(step.path)));
        }
        if (heeds_interrupts && (failure || DeferSignals::is_interrupted())) {
            throw Error(failure.value_or(Error("interrupted")));
        }
    }
    if (failure) {
        throw Error(fmt::format("{}; both of its states are in {}", failure->what(), relative_to_current(folder_)),
                    failure->place());
    }
    for (const Step& step : steps) {
        for (std::string folder = parent_of(step.path); step.after.empty() && folder != root_ &&
                                                        std::ranges::count(folders_to_keep, folder) == 0 &&
                                                        remove_entry(folder);) {
            folder = parent_of(folder);
        }
    }
}

void Journal::close() const {
    remove_entry(plan_);
    remove_tree(folder_);
}

void Journal::commit(std::span<const FileChange> changes, std::span<const std::string> folders_to_keep) const {
    const DeferSignals defer_signals;
    std::vector<Step> steps;
    try {
        steps = prepare(changes);
        // A file that someone has edited meanwhile could be neither written nor taken back.
        for (const FileChange& change : changes) {
            if (FileReader().read(change.path) != change.text) {
                steps.clear();
                throw Error("the file has changed since the move was planned", relative_to_current(change.path));
            }
        }
        take_all(steps, Recovery::finish, true, folders_to_keep);
    } catch (const Error& error) {
        take_all(steps, Recovery::undo, false, folders_to_keep);
        close();
        throw Error(fmt::format("{}; the project was left as it was", error.what()), error.place());
    }
    close();
}

void Journal::recover(Recovery recovery) const {
    if (!is_open()) {
        close();
        throw Error("no move is unfinished here");
    }
    const DeferSignals defer_signals;
    std::vector<Step> steps;
    std::istringstream plan{std::string(FileReader().read(plan_))};
    for (Step step;
         std::getline(std::getline(std::getline(plan, step.path, '\0'), step.before, '\0'), step.after, '\0');) {
        step.path = real_path(step.path, root_);
        if (!path_below(root_, step.path) || has(step.before + step.after, '/')) {
            throw Error("the plan names a file outside the project", relative_to_current(plan_));
        }
        remove_temporary_files(parent_of(step.path));
        steps.push_back(step);
    }
    take_all(steps, recovery, false, {});
    close();
}

}  // namespace phpfqn
