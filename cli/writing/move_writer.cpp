#include "cli/writing/move_writer.hpp"

#include <map>

#include "cli/system/error.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/signals.hpp"
#include "cli/system/walk.hpp"
#include "cli/writing/folder_steps.hpp"

namespace phpfqn {
namespace {

Handle lock_project(const std::string& root) {
    std::optional<Handle> lock = on_file(relative_to_current(root), [&root] { return try_lock(root); });
    if (!lock) {
        throw Error("another move is running in this project; try again when it has ended", relative_to_current(root));
    }
    return std::move(*lock);
}

bool is_real_folder(const std::string& path) { return kind_of_entry(path) == EntryKind::folder; }

void remove_temporary_files(std::span<const Step> steps) {
    std::set<std::string> folders;
    for (const Step& step : steps) {
        folders.insert(parent_of(path_of(step)));
    }
    std::erase_if(folders, std::not_fn(is_real_folder));
    for (const std::string& folder : folders) {
        const Listing listing = list_folder(folder);
        for (const std::string_view name : listing.files) {
            if (is_temporary_name(name)) {
                remove_file(join_path(folder, name));
            }
        }
    }
}

}  // namespace

MoveWriter::MoveWriter(std::string root)
    : root_(std::move(root)), lock_(lock_project(root_.folder())), journal_(root_) {}

std::vector<Step> MoveWriter::add_file_steps(std::span<const FileChange> changes) {
    std::set<std::string_view> old_paths;
    std::set<std::string_view> new_paths;
    for (const FileChange& change : changes) {
        old_paths.insert(change.path);
        new_paths.insert(change.new_path);
    }
    std::vector<Step> steps;
    std::map<std::string, ContentStep> by_path;
    FileReader reader;
    for (const FileChange& change : changes) {
        if (is_real_folder(change.path)) {
            continue;
        }
        // In a swap, the presence of a path would not show whether it has been renamed yet. Its content does.
        if (!change.text && !old_paths.contains(change.new_path) && !new_paths.contains(change.path)) {
            steps.emplace_back(RenameStep{change.path, change.new_path});
            continue;
        }
        const FileText now = on_file(relative_to_current(change.path), [&] { return reader.read(change.path); });
        const auto [before, after] = change.text.value_or(TextChange{now, now});
        if (now != before) {
            throw Error("the file has changed since the move was planned", relative_to_current(change.path));
        }
        by_path.try_emplace(change.path, ContentStep{change.path}).first->second.before =
            journal_.add_copy(before, change.path);
        by_path.try_emplace(change.new_path, ContentStep{change.new_path}).first->second.after =
            journal_.add_copy(after, change.path);
    }
    for (auto& [path, step] : by_path) {
        steps.emplace_back(std::move(step));
    }
    return steps;
}

/// A recovery that stopped halfway would break a project that works.
void MoveWriter::check_states(std::span<const Step> steps) const {
    std::vector<Error> refusals;
    for (const Step& step : steps) {
        try {
            check_state(step);
        } catch (const Error& error) {
            refusals.push_back(error);
        }
    }
    if (refusals.empty()) {
        return;
    }
    std::string message = refusals.front().what();
    for (const Error& other : std::span(refusals).subspan(1)) {
        message += fmt::format("; {}: {}", describe(other.place()), other.what());
    }
    throw Error(fmt::format("{0}; nothing was changed, and both of its states are in {1}. Take back your change and "
                            "recover again, or remove {1} to keep the project as it is now",
                            message, relative_to_current(journal_.folder())),
                refusals.front().place());
}

/// Goes on after a failure, so that as little as possible is left to do by hand. A folder that has failed stays empty,
/// which tells the next recovery to set its permissions.
void MoveWriter::take_every_step(std::span<const Step> steps) const {
    std::optional<Diagnostic> failure;
    std::vector<std::string_view> failed;
    for (const Step& step : steps) {
        const auto* const rename = std::get_if<RenameStep>(&step);
        const std::string& target = rename != nullptr ? rename->new_path : path_of(step);
        try {
            if (std::ranges::none_of(failed,
                                     [&](std::string_view each) { return path_below(each, target).has_value(); })) {
                take_step(step, root_);
            }
        } catch (const std::exception& error) {
            if (std::holds_alternative<FolderStep>(step)) {
                failed.push_back(target);
            }
            failure = failure.value_or(diagnostic_of(error));
        }
    }
    if (failure) {
        throw Error(
            failure->message + "; the move is half done, so mend that and run --recover finish or --recover undo",
            failure->place);
    }
}

void MoveWriter::write(std::span<const FileChange> changes, const std::set<std::string>& folders_to_keep) {
    std::vector<EntryMove> moves;
    for (const FileChange& change : changes) {
        root_.check(change.path);
        root_.check(change.new_path);
        if (change.new_path != change.path) {
            moves.push_back({change.path, change.new_path});
        }
    }
    const DeferSignals defer_signals;
    journal_.create();
    std::vector<Step> taken;
    try {
        std::vector<Step> steps = add_file_steps(changes);
        std::ranges::move(folder_steps(moves, folders_to_keep, root_.folder(), journal_), std::back_inserter(steps));
        sort_steps(steps);
        journal_.write_steps(steps);
        taken.reserve(steps.size());  // Once a step is taken, nothing may fail before it is noted.
        for (Step& step : steps) {
            take_step(step, root_);
            taken.push_back(std::move(step));
            if (DeferSignals::is_interrupted()) {
                throw Error("interrupted");
            }
        }
    } catch (const std::exception& error) {
        take_every_step(reversed(std::move(taken)));
        journal_.remove();
        const Diagnostic cause = diagnostic_of(error);
        throw Error(cause.message + "; the project was left as it was", cause.place);
    }
    try {
        journal_.remove();
    } catch (const Failure& error) {
        throw Error(fmt::format("{}; the move is complete, and --recover finish removes its journal", error.what()),
                    error.place());
    }
}

void MoveWriter::recover(Recovery recovery) {
    journal_.check_origin();
    if (!journal_.is_open()) {
        journal_.remove();
        throw Error("no move is unfinished here");
    }
    const std::vector<Step> steps =
        recovery == Recovery::finish ? journal_.read_steps() : reversed(journal_.read_steps());
    check_states(steps);
    const DeferSignals defer_signals;
    remove_temporary_files(steps);
    take_every_step(steps);
    journal_.remove();
}

void refuse_unfinished_move(const std::string& root) {
    if (!exists(join_path(root, journal_name))) {
        return;
    }
    const ProjectRoot project(root);
    const Journal journal(project);
    if (!journal.is_open()) {
        return;
    }
    const Handle lock = lock_project(root);
    journal.check_origin();
    std::ignore = journal.read_steps();  // The user is told to recover only from a journal that would be accepted.
    throw Error("a move was killed halfway; complete it with --recover finish, or take it back with --recover undo",
                relative_to_current(root));
}

}  // namespace phpfqn
