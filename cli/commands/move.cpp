#include "cli/commands/move.hpp"

#include "cli/move/move_plan.hpp"
#include "cli/output/diff.hpp"
#include "cli/output/reporter.hpp"
#include "cli/system/paths.hpp"
#include "cli/workspace/workspace.hpp"
#include "cli/writing/move_writer.hpp"

namespace phpfqn {
namespace {

MoveRequest request_of(const CommandLine& command_line, Project& project, std::span<const InputFile> files,
                       const SymbolIndex& index) {
    const Settings& settings = command_line.settings;
    MoveRequest request(project, files, index);
    for (const auto& [from, to] : settings.moves) {
        request.add(from, to);
    }
    for (const std::string& path : settings.move_maps) {
        request.add_map(path);
    }
    if (settings.match_paths && command_line.paths.empty()) {
        request.match_paths(files);
    }
    for (const std::string& path : command_line.paths) {
        const std::string start = real_path(path);
        std::vector<InputFile> below;
        std::ranges::copy_if(files, std::back_inserter(below),
                             [&start](const InputFile& file) { return path_below(start, file.path).has_value(); });
        request.match_paths(below);
    }
    return request;
}

FileReport report_of(const FileMove& move, const Actions& actions, bool is_refused) {
    if (is_refused) {
        return {.diagnostics = move.error ? std::vector{*move.error} : std::vector<Diagnostic>{}};
    }
    const InputFile& file = *move.file;
    const std::string destination = relative_to_current(move.new_path);
    Changes changes = move.result.changes;
    if (move.new_path != file.path) {
        changes.list.push_back({Code::moved_file, {}, file.shown, destination});
    }
    FileReport report{.diagnostics = move.result.warnings, .needs_change = move.changes()};
    if (actions.in_place && move.changes()) {
        report.rewritten_path = destination;
    }
    if (actions.check) {
        report.findings = counts_of(changes, {});
    }
    if (actions.prints_findings()) {
        report.output = render_findings(changes.findings(), file.path, file.shown, move.source, actions);
    }
    if (actions.diff && move.changes()) {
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
    if (!changes.empty()) {
        writer.write(changes, autoloaded);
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

    std::optional<MoveWriter> writer;
    if (actions.in_place) {
        writer.emplace(project.base());
    }
    std::vector<InputFile> files = workspace.find_all_files(project);
    Reporter reporter(console, actions, files.size());
    reporter.report(workspace.take_diagnostics());
    if (reporter.has_errors()) {
        return reporter.finish(command_line, "move refused", false);
    }
    const SymbolIndex& index = workspace.index_project(project, files, scan_options_for(project, files));
    DiagnosticLog log;
    const MoveRequest request = request_of(command_line, project, files, index);
    const std::vector<FileMove> moves = plan_move(project, files, index, request, log);

    reporter.report(workspace.take_diagnostics());
    reporter.report(log.take());
    const bool is_refused = reporter.has_errors() ||
                            std::ranges::any_of(moves, [](const FileMove& move) { return move.error.has_value(); });
    if (writer && !is_refused) {
        write(moves, project, *writer);
    }
    for (std::size_t i = 0; i < moves.size(); ++i) {
        reporter.deliver(i, report_of(moves[i], actions, is_refused));
    }
    return reporter.finish(command_line, is_refused ? "move refused" : "move", false);
}

void recover_move(const CommandLine& command_line, Console& console) {
    const Recovery recovery = command_line.settings.recovery;
    Workspace workspace(command_line, {});
    MoveWriter(workspace.main_project().base()).recover(recovery);
    console.note(recovery == Recovery::finish ? "the move is complete" : "the move was taken back");
}

}  // namespace phpfqn
