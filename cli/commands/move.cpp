#include "cli/commands/move.hpp"

#include "cli/move/move_plan.hpp"
#include "cli/output/diff.hpp"
#include "cli/output/path_style.hpp"
#include "cli/output/reporter.hpp"
#include "cli/system/paths.hpp"
#include "cli/workspace/workspace.hpp"
#include "cli/writing/journal.hpp"

namespace phpfqn {
namespace {

MoveRequest request_of(const CommandLine& command_line, Project& project, std::span<const InputFile> files,
                       const SymbolIndex& index) {
    const Settings& settings = command_line.settings;
    MoveRequest request(project, files, index);
    for (std::size_t i = 0; i + 1 < settings.moves.size(); i += 2) {
        request.add(settings.moves[i], settings.moves[i + 1]);
    }
    for (const std::string& path : settings.move_maps) {
        request.add_map(path);
    }
    for (const std::string& path : command_line.paths.empty() ? std::vector{project.base()} : command_line.paths) {
        const std::string start = real_path(path);
        std::vector<InputFile> below;
        std::ranges::copy_if(files, std::back_inserter(below), [&](const InputFile& file) {
            return settings.match_paths && path_below(start, file.path);
        });
        request.match_paths(below);
    }
    return request;
}

FileReport outcome_of(const FileMove& move, const Actions& actions, bool is_refused) {
    const InputFile& file = *move.file;
    FileReport outcome;
    Lines lines(move.source);
    const auto complain = [&](Severity severity, const Warning& each) {
        const Position position = lines.locate(each.offset);
        outcome.complaints +=
            complaint(fmt::format("{}:{}:{}", file.shown, position.line, position.column), severity, each.message);
    };
    const auto report = [&](std::span<const ReportItem> items) {
        outcome.output =
            render(actions.format, path_in_report(actions.format, file.path, file.shown), items, actions.color);
    };
    if (move.error) {
        outcome.failed = true;
        complain(Severity::error, *move.error);
        if (actions.prints_findings() && actions.format != Format::text) {
            report(std::array{error_item(move.error->message, lines.locate(move.error->offset))});
        }
    }
    if (is_refused) {
        return outcome;
    }
    for (const Warning& caution : actions.quiet ? std::span<const Warning>{} : move.result.cautions) {
        complain(Severity::warning, caution);
    }
    Changes changes = move.result.changes;
    const std::string destination = relative_to_current(move.new_path);
    if (move.new_path != file.path) {
        changes.findings.push_back({Problem::moved_file, {}, file.shown, destination});
    }
    outcome.needs_change = move.changes();
    outcome.rewritten = actions.in_place && move.changes() ? destination : "";
    outcome.findings = actions.check ? counts_of(changes) : CountsByCode{};
    if (actions.prints_findings()) {
        report(items_of(move.source, changes));
    }
    if (actions.diff && move.changes()) {
        outcome.output += git_diff(path_from(actions.diff_base, file.path), path_from(actions.diff_base, move.new_path),
                                   move.source, move.result.text, actions.color);
    }
    return outcome;
}

void write(std::span<const FileMove> moves, Project& project) {
    std::vector<FileChange> changes;
    std::vector<std::string> autoloaded;
    for (const FileMove& move : moves) {
        if (move.changes()) {
            changes.push_back({move.file->path, move.new_path, move.source, move.result.text});
        }
        for (const Package* const package : move.new_path == move.file->path
                                                ? Packages::Chain{}
                                                : project.packages().around(parent_of(move.file->path))) {
            std::ranges::transform(package->autoloads, std::back_inserter(autoloaded), &Autoload::path);
        }
    }
    if (!changes.empty()) {
        Journal(project.base()).commit(changes, autoloaded);
    }
}

}  // namespace

ExitStatus run_move(const CommandLine& command_line, Console& console) {
    Workspace workspace(command_line,
                        [&console](std::size_t seen) { console.show_progress("indexing", seen, std::nullopt); });
    Project& project = workspace.main_project();
    console.follow(project.settings());
    Actions actions = Actions::of(project.settings(), false);
    actions.diff_base = find_upwards(project.base(), ".git").value_or(project.base());

    std::vector<InputFile> files = workspace.find_all_files(project);
    const SymbolIndex& index = workspace.index_project(project, files, scan_options_for(project, files));
    Troubles troubles;
    const MoveRequest request = request_of(command_line, project, files, index);
    const std::vector<FileMove> moves = plan_move(project, files, index, request, troubles);

    Reporter reporter(console, actions, files.size());
    reporter.report(workspace.take_troubles());
    reporter.report(troubles.take());
    const bool is_refused = reporter.has_errors() ||
                            std::ranges::any_of(moves, [](const FileMove& move) { return move.error.has_value(); });
    if (actions.in_place && !is_refused) {
        write(moves, project);
    }
    for (std::size_t i = 0; i < moves.size(); ++i) {
        reporter.deliver(i, outcome_of(moves[i], actions, is_refused));
    }
    return reporter.finish(command_line, is_refused ? "move refused" : "move", false);
}

void recover_move(const CommandLine& command_line, Recovery recovery, Console& console) {
    Workspace workspace(command_line, {});
    Journal(workspace.main_project().base()).recover(recovery);
    console.note(recovery == Recovery::finish ? "the move is complete" : "the move was taken back");
}

}  // namespace phpfqn
