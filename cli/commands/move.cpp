#include "cli/commands/move.hpp"

#include "cli/move/arguments.hpp"
#include "cli/move/next_steps.hpp"
#include "cli/output/diff.hpp"
#include "cli/output/reporter.hpp"
#include "cli/output/warning_groups.hpp"
#include "cli/system/environment.hpp"
#include "cli/system/paths.hpp"
#include "cli/workspace/project_move.hpp"
#include "cli/writing/move_writer.hpp"

namespace phpfqn {
namespace {

std::vector<std::string> folders_to_move(const Settings& settings) {
    std::vector<std::string> folders;
    for (const auto& [from, to] : settings.moves) {
        if (is_folder(from)) {
            folders.push_back(real_path(from));
        }
    }
    return folders;
}

FileReport report_of(const FileMove& move, const Actions& actions, bool is_refused) {
    if (is_refused) {
        return {.diagnostics = move.error ? std::vector{*move.error} : std::vector<Diagnostic>{}};
    }
    const ProjectFile& file = *move.file;
    const std::string destination = relative_to_current(move.new_path);
    Changes changes = move.result.changes;
    if (move.new_path != file.path) {
        changes.list.push_back({Code::moved_file, {}, file.shown, destination});
    }
    FileReport report{.needs_change = move.changes()};
    if (actions.in_place && move.changes()) {
        report.rewritten_path = destination;
    }
    if (actions.check) {
        report.findings = counts_of(changes, {});
    }
    if (actions.prints_findings()) {
        std::vector<Diagnostic> items = changes.findings();
        // No fix to one file is whole, since it needs those to the others.
        if (actions.format == Format::sarif) {
            std::ranges::for_each(items, [](Diagnostic& each) { each.fix.clear(); });
        }
        if (actions.format != Format::text) {
            items.insert(items.end(), move.result.warnings.begin(), move.result.warnings.end());
        }
        report.output = render_findings(std::move(items), file.path, file.shown, move.source, actions);
    }
    if (actions.diff && move.changes() &&
        kind_of_entry(actions.in_place ? move.new_path : file.path) != EntryKind::folder) {
        report.output += git_diff(path_from(actions.diff_base, file.path), path_from(actions.diff_base, move.new_path),
                                  move.source, move.result.text, actions.color);
    }
    return report;
}

void write(std::span<const FileMove> moves, Project& project, MoveWriter& writer) {
    std::vector<FileChange> changes;
    std::set<std::string> autoloaded;  // Composer fails on a folder of a classmap that is gone.
    for (const FileMove& move : moves) {
        if (!move.changes()) {
            continue;
        }
        FileChange& change = changes.emplace_back(FileChange{move.file->path, move.new_path});
        if (!move.result.changes.edits.empty()) {
            change.text = {move.source, move.result.text};
        }
        for (const Package* const package : project.packages().around(parent_of(move.file->path))) {
            std::ranges::transform(package->autoloads, std::inserter(autoloaded, autoloaded.end()), &Autoload::path);
        }
    }
    writer.write(changes, autoloaded);
}

/// A move that is made cannot be run again with `--all-warnings`, so the whole list is saved.
std::optional<std::string> save_warnings(std::span<const Diagnostic> warnings, const Project& project) {
    const std::optional<std::string> folder = project.settings().no_cache ? std::nullopt : user_cache_folder();
    if (!folder) {
        return std::nullopt;
    }
    try {
        std::string path = join_path(*folder, fmt::format("phpfqn/{}-warnings.txt", name_of(project.base())));
        create_file(path, group_warnings(warnings, std::nullopt).text, Access::owner_only);
        return path;
    } catch (const Failure&) {
        return std::nullopt;
    }
}

void print_warnings(std::span<const FileMove> moves, const Project& project, const Actions& actions, Console& console) {
    std::vector<Diagnostic> warnings;
    for (const FileMove& move : moves) {
        std::ranges::move(actions.in_place ? move.warnings_after(disk) : move.warnings_before(),
                          std::back_inserter(warnings));
    }
    print_move_warnings(warnings, project, /*can_run_again=*/!actions.in_place, console);
}

void print_next_steps(std::span<const std::string> commands, Console& console) {
    for (const std::string& command : commands) {
        console.note("next, run: " + command);
    }
    console.note("then run your tests, and look for old names in databases, queues, sessions and caches");
}

}  // namespace

void print_move_warnings(std::span<const Diagnostic> warnings, const Project& project, bool can_run_again,
                         Console& console) {
    constexpr std::size_t most_lines = 32;  // With the summary and the next steps, that fills one tall screen.
    const GroupedWarnings first =
        group_warnings(warnings, project.settings().all_warnings ? std::nullopt : std::optional(most_lines));
    const std::optional<std::string> saved =
        first.hidden > 0 && !can_run_again ? save_warnings(warnings, project) : std::nullopt;
    console.flush();
    console.print_to_stderr(first.text);
    if (saved) {
        console.note(fmt::format("all {} warnings are in {}", warnings.size(), *saved));
    } else if (first.hidden > 0) {
        console.note(fmt::format("--all-warnings prints all {} warnings", warnings.size()));
    }
}

ExitStatus run_move(const CommandLine& command_line, Console& console) {
    Workspace workspace(command_line,
                        [&console](std::size_t seen) { console.show_progress("indexing", seen, std::nullopt); });
    Project& project = workspace.main_project();
    console.follow(project.settings());
    Actions actions = Actions::of(project.settings(), false);
    actions.diff_base = find_upwards(project.base(), ".git").value_or(project.base());

    std::optional<MoveWriter> writer;
    if (actions.in_place) {
        writer.emplace(project.base());
    }
    std::vector<InputFile> files = workspace.find_all_files(project, folders_to_move(command_line.settings));
    Reporter reporter(console, actions, files.size());
    reporter.report(workspace.take_diagnostics());
    if (reporter.has_errors()) {
        return reporter.finish(command_line, "move refused", false);
    }
    ProjectMove project_move(workspace, files);
    add_arguments(command_line, project, project_move.request());
    const std::vector<FileMove> moves = project_move.plan();

    reporter.report(workspace.take_diagnostics());
    const bool is_refused = reporter.has_errors() ||
                            std::ranges::any_of(moves, [](const FileMove& move) { return move.error.has_value(); });
    const std::vector<std::string> next_commands = commands_after(moves, project);
    const bool writes = writer && !is_refused && std::ranges::any_of(moves, &FileMove::changes);
    if (writes) {
        write(moves, project, *writer);
    }
    try {
        for (std::size_t i = 0; i < moves.size(); ++i) {
            reporter.deliver(i, report_of(moves[i], actions, is_refused));
        }
        if (!is_refused && !actions.quiet) {
            print_warnings(moves, project, actions, console);
        }
        const ExitStatus status = reporter.finish(command_line, is_refused ? "move refused" : "move", false);
        if (writes) {
            print_next_steps(next_commands, console);
        }
        return status;
    } catch (const std::exception& error) {
        const Diagnostic cause = diagnostic_of(error);
        throw Error(cause.message + (writes ? "; the move is complete" : ""), cause.place);
    }
}

void recover_move(const CommandLine& command_line, Console& console) {
    const Recovery recovery = command_line.settings.recovery;
    Workspace workspace(command_line, {});
    MoveWriter(workspace.main_project().base()).recover(recovery);
    console.note(recovery == Recovery::finish ? "the move is complete" : "the move was taken back");
}

}  // namespace phpfqn
