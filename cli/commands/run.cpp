#include "cli/commands/run.hpp"

#include <set>

#include "cli/commands/file_job.hpp"
#include "cli/output/path_style.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/threads.hpp"
#include "cli/workspace/clean_files.hpp"

namespace phpfqn {
namespace {

bool names_one_text(const CommandLine& command_line) {
    return command_line.paths.size() == 1 && !command_line.settings.staged && !command_line.settings.changed &&
           !command_line.settings.only_php && (command_line.reads_stdin() || !is_folder(command_line.paths.front()));
}

std::string modes_of(std::span<const Target> targets, const Settings& settings) {
    std::set<std::string_view> modes;
    for (const Target& target : targets) {
        modes.insert(name_of(target.options->mode));
    }
    return modes.empty() ? fmt::format("mode {}", name_of(settings.rewrite.mode))
                         : fmt::format("mode {}", fmt::join(modes, " and "));
}

void warn_of_idle_options(const CommandLine& command_line, std::span<const Target> targets, Reporter& reporter) {
    const auto qualifies = [](const Target& target) { return target.options->mode == Mode::qualify; };
    for (const auto& [option, values] : command_line.layer) {
        if (option->nature == Nature::idle_in_qualify && !targets.empty() && std::ranges::all_of(targets, qualifies)) {
            reporter.report(
                {Severity::warning, Error(fmt::format("--{} has no effect with --mode qualify", option->name))});
        }
    }
}

/// A file that the last run found clean is not read again.
Outcome outcome_of(const Target& target, CleanFiles& clean_files, Workspace& workspace, const Actions& actions) {
    std::optional<CleanFiles::Memory> memory = clean_files.circumstances_of(target, workspace.index_for(target));
    if (const auto recalled = memory ? clean_files.recall(*memory) : std::nullopt) {
        return {.undecided_names = recalled->undecided_names};
    }
    JobResult result = process(target, workspace, actions);
    if (memory && result.is_clean && !result.outcome.failed) {
        memory->undecided_names = result.outcome.undecided_names;
        clean_files.remember(*memory);
    }
    return std::move(result.outcome);
}

void process_all(std::span<const Target> targets, Workspace& workspace, const Actions& actions, Reporter& reporter) {
    const bool has_output_for_clean_files = actions.print || actions.list;
    std::map<const Project*, CleanFiles> clean_files;
    for (const Target& target : targets) {
        if (!has_output_for_clean_files && target.project->root() && !target.project->settings().no_cache) {
            clean_files.try_emplace(target.project, *target.project);
        }
    }
    parallel_for(targets.size(), workspace.settings().jobs, [&](std::size_t i) {
        const auto cache = clean_files.find(targets[i].project);
        reporter.deliver(i, cache == clean_files.end() ? process(targets[i], workspace, actions).outcome
                                                       : outcome_of(targets[i], cache->second, workspace, actions));
    });
    for (auto& [project, cache] : clean_files) {
        cache.store();
    }
}

}  // namespace

ExitStatus run_on_files(const CommandLine& command_line, Console& console) {
    Workspace workspace(command_line,
                        [&console](std::size_t seen) { console.show_progress("indexing", seen, std::nullopt); });
    const Settings& settings = workspace.settings();
    console.follow(settings);
    Actions actions = Actions::of(settings, names_one_text(command_line));
    if (command_line.settings.format != Format::text && !actions.check && !actions.list) {
        throw Error("--format needs --check or --list");
    }

    std::vector<Target> targets = workspace.find_targets();
    const bool has_excluded = !actions.print && std::erase_if(targets, std::mem_fn(&Target::is_excluded)) > 0;
    if (actions.diff && !targets.empty()) {
        actions.diff_base = base_of_diff(common_folder(targets), targets.front().project->base());
    }
    Reporter reporter(console, actions, targets.size());
    reporter.report(workspace.take_troubles());
    if (targets.empty() && !reporter.has_errors() && !settings.staged && !settings.changed && !settings.only_php) {
        reporter.report({Severity::warning, Error(has_excluded ? "no PHP file matched, apart from excluded ones"
                                                               : "no PHP file matched")});
    }
    warn_of_idle_options(command_line, targets, reporter);

    workspace.index_projects(targets);
    reporter.report(workspace.take_troubles());
    process_all(targets, workspace, actions, reporter);
    workspace.finish_saving();
    return reporter.finish(command_line, modes_of(targets, settings), workspace.has_index());
}

}  // namespace phpfqn
