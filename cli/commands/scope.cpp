#include "cli/commands/scope.hpp"

#include "cli/commands/move.hpp"
#include "cli/project/scoped_packages.hpp"
#include "cli/workspace/workspace.hpp"
#include "cli/writing/move_writer.hpp"
#include "cli/writing/scope_output.hpp"
#include "rewriter/scope/scope_plan.hpp"

namespace phpfqn {
namespace {

/// Warns of each name in the project's own file that lacks the prefix, once per name.
void add_unprefixed_names(const FileMove& move, std::vector<Diagnostic>& diagnostics) {
    std::vector<Diagnostic> found;
    std::set<std::string_view> seen;
    for (const Change& change : move.result.changes.list) {
        if (seen.insert(change.subject).second) {
            found.push_back(warning(Code::left_name,
                                    fmt::format("{} lacks the prefix; --in-place adds it", change.subject),
                                    {.span = change.place}));
        }
    }
    sort_by_place(found);
    locate(found, move.file->shown, move.source);
    std::ranges::move(found, std::back_inserter(diagnostics));
}

void refuse_errors(std::span<const Diagnostic> diagnostics) {
    std::vector<Diagnostic> errors;
    std::ranges::copy_if(diagnostics, std::back_inserter(errors),
                         [](const Diagnostic& each) { return each.severity == Severity::error; });
    if (!errors.empty()) {
        errors.push_back({.message = "nothing was written"});
        throw Refusal(std::move(errors));
    }
}

}  // namespace

ExitStatus run_scope(const CommandLine& command_line, Console& console) {
    Workspace workspace(command_line, {});
    Project& project = workspace.main_project();
    const Settings& settings = project.settings();
    console.follow(settings);
    if (!settings.scope_prefix || !settings.scope_dir) {
        throw Error("--scope needs --scope-prefix NAMESPACE, or the key scope-prefix in phpfqn.toml");
    }
    const std::string& folder = *settings.scope_dir;
    const PackageChain& chain = project.packages_around(project.base());
    const std::string vendor_folder = chain.empty() ? join_path(project.base(), "vendor") : chain.back()->vendor_folder;
    MoveWriter writer(project.base());  // Its lock keeps a second run out.
    check_scope_folder(folder, project, vendor_folder);

    const std::vector<ScopedPackage> packages = find_scoped_packages(vendor_folder, settings);
    std::vector<ScopedFile> files = find_scoped_files(packages, project);
    const std::vector<InputFile> inputs = workspace.find_all_files(project, {});
    const std::vector<ProjectFile> own_files(inputs.begin(), inputs.end());
    const ScopePlan plan =
        plan_scope(project, folder, packages, files, own_files, {*settings.scope_prefix, settings.scope_keep});

    std::vector<Diagnostic> diagnostics = workspace.take_diagnostics();
    std::vector<FileChange> changes;
    for (const FileMove& move : plan.own_files) {
        if (move.error) {
            diagnostics.push_back(*move.error);
        } else if (!settings.in_place) {
            add_unprefixed_names(move, diagnostics);
        } else if (move.changes()) {
            on_file(move.file->shown, [&move] { check_replaceable(move.file->path); });
            changes.emplace_back(FileChange{move.file->path, move.file->path}).text = {move.source, move.result.text};
        }
        std::ranges::move(settings.in_place ? move.warnings_after(disk) : move.warnings_before(),
                          std::back_inserter(diagnostics));
    }
    for (ScopedFile& file : files) {
        std::ranges::move(file.diagnostics, std::back_inserter(diagnostics));
    }
    refuse_errors(diagnostics);

    write_scope_folder(folder, project, files, plan.autoloader);
    if (!changes.empty()) {
        writer.write(changes, {});
    }
    const auto others = std::ranges::stable_partition(diagnostics, is_left_by_move, &Diagnostic::code);
    std::ranges::for_each(others, [&console](const Diagnostic& each) { console.report(each); });
    if (!settings.quiet) {
        print_move_warnings({diagnostics.begin(), others.begin()}, project, /*can_run_again=*/true, console);
    }
    console.note(fmt::format(
        "scope: {} with {} in {}{}", counted(packages.size() - 1, "package"), counted(files.size(), "file"),
        relative_to_current(folder),
        settings.in_place ? fmt::format(", and {} of the project rewritten", counted(changes.size(), "file")) : ""));
    return ExitStatus::clean;
}

}  // namespace phpfqn
