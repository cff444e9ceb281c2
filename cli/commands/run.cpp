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

/// Without a path, a run takes those of the configuration, or else the current folder.
bool covers_project(const CommandLine& command_line, const Project& project) {
    const std::vector<std::string> configured = project.configured_paths();
    std::vector<std::string> paths = command_line.paths;
    if (paths.empty()) {
        paths = configured.empty() ? std::vector{current_folder()} : configured;
    }
    const auto is_covered = [&paths](const std::string& folder) {
        return std::ranges::any_of(
            paths, [&folder](const std::string& path) { return path_below(real_path(path), folder).has_value(); });
    };
    const Settings& typed = command_line.settings;
    return !typed.staged && !typed.changed && typed.exclude.empty() &&
           (is_covered(project.base()) || (!configured.empty() && std::ranges::all_of(configured, is_covered)));
}

std::string modes_of(std::span<const InputFile> inputs, const Settings& settings) {
    std::set<std::string_view> modes;
    for (const InputFile& input : inputs) {
        modes.insert(name_of(input.options->mode));
    }
    return modes.empty() ? fmt::format("mode {}", name_of(settings.rewrite.mode))
                         : fmt::format("mode {}", fmt::join(modes, " and "));
}

void warn_of_idle_options(const CommandLine& command_line, std::span<const InputFile> inputs, Reporter& reporter) {
    const auto qualifies = [](const InputFile& input) {
        return input.options->mode == Mode::qualify && !input.options->phpdoc_mode;
    };
    const auto reports_unknown = [](const InputFile& input) { return input.options->unknown; };
    if (command_line.settings.baseline && !inputs.empty() && std::ranges::none_of(inputs, reports_unknown)) {
        reporter.report(warning(Code::idle_option, "--baseline has no effect without --unknown"));
    }
    for (const auto& [option, values] : command_line.layer) {
        if (option->role == OptionRole::idle_in_qualify && !inputs.empty() && std::ranges::all_of(inputs, qualifies)) {
            reporter.report(
                warning(Code::idle_option, fmt::format("--{} has no effect with --mode qualify", option->name)));
        }
    }
}

/// A file that the last run found clean is not read again.
FileReport report_of(const InputFile& input, CleanFiles& clean_files, Workspace& workspace, const Actions& actions) {
    std::optional<CleanFiles::CacheEntry> entry =
        clean_files.key_of(input, workspace.index_for(input), workspace.file_context_of(input));
    if (const auto cached = entry ? clean_files.find(*entry) : std::nullopt) {
        return {.undecided_names = cached->undecided_names};
    }
    JobResult result = process(input, workspace, actions);
    if (entry && result.is_clean) {
        entry->undecided_names = result.report.undecided_names;
        clean_files.add(*entry);
    }
    return std::move(result.report);
}

/// Replacing a file mostly waits for the disk, and other threads can work meanwhile.
unsigned jobs_for(const Settings& settings, const Actions& actions) {
    constexpr unsigned waiting_threads = 16;
    return settings.jobs.value_or(thread_count(std::nullopt) + (actions.in_place ? waiting_threads : 0));
}

void process_all(std::span<const InputFile> inputs, Workspace& workspace, const Actions& actions, Reporter& reporter) {
    const bool has_output_for_clean_files = actions.print || actions.list;
    std::map<const Project*, CleanFiles> clean_files;
    for (const InputFile& input : inputs) {
        if (!has_output_for_clean_files && input.project->root() && !input.project->settings().no_cache) {
            clean_files.try_emplace(input.project, *input.project);
        }
    }
    parallel_for(inputs.size(), jobs_for(workspace.settings(), actions), [&](std::size_t i) {
        const auto cache = clean_files.find(inputs[i].project);
        reporter.deliver(i, cache == clean_files.end() || !workspace.texts_before_merge(inputs[i].path).empty()
                                ? process(inputs[i], workspace, actions).report
                                : report_of(inputs[i], cache->second, workspace, actions));
    });
    for (auto& [project, cache] : clean_files) {
        cache.store();
    }
}

/// Leaves a value for the system to free. Freeing a project's paths one by one takes a twentieth of a run with the
/// cache.
template <class Value>
void keep_until_exit(Value value) {
    // The pointer shows a leak checker that the memory is not lost.
    [[maybe_unused]] static const Value* volatile const kept = std::make_unique<Value>(std::move(value)).release();
}

}  // namespace

ExitStatus run_on_files(const CommandLine& command_line, Console& console) {
    auto owned_workspace = std::make_unique<Workspace>(
        command_line, [&console](std::size_t seen) { console.show_progress("indexing", seen, std::nullopt); });
    Workspace& workspace = *owned_workspace;
    const Settings& settings = workspace.settings();
    console.follow(settings);
    Actions actions = Actions::of(settings, names_one_text(command_line));
    if (command_line.settings.format != Format::text && !actions.check && !actions.list) {
        throw Error("--format needs --check or --list");
    }

    std::vector<InputFile> inputs = workspace.find_inputs();
    const bool has_excluded = !actions.print && std::erase_if(inputs, std::mem_fn(&InputFile::is_excluded)) > 0;
    if (actions.diff && !inputs.empty()) {
        actions.diff_base = base_of_diff(common_folder(inputs), inputs.front().project->base());
    }
    if (actions.in_place) {
        Workspace::refuse_broken_manifests(inputs);
        workspace.look_for_hidden_changes();
    }
    workspace.read_merge(inputs);
    Reporter reporter(console, actions, inputs.size());
    reporter.report(workspace.take_diagnostics());
    if (inputs.empty() && !reporter.has_errors() && !settings.staged && !settings.changed && !settings.only_php) {
        reporter.report(warning(Code::incomplete_input, has_excluded ? "no PHP file matched, apart from excluded ones"
                                                                     : "no PHP file matched"));
    }
    warn_of_idle_options(command_line, inputs, reporter);

    workspace.index_projects(inputs);
    reporter.report(workspace.take_diagnostics());
    process_all(inputs, workspace, actions, reporter);
    reporter.report(workspace.saver().finish());
    const bool has_seen_all = !reporter.has_errors() && covers_project(command_line, workspace.main_project());
    std::vector<std::string> notes;
    if (settings.write_baseline) {
        notes = workspace.baselines().write(has_seen_all);
    } else if (has_seen_all) {
        notes = workspace.baselines().describe_needless();
    }
    const ExitStatus status = reporter.finish(command_line, modes_of(inputs, settings), workspace.has_index());
    std::ranges::for_each(notes, std::bind_front(&Console::note, &console));
    keep_until_exit(std::pair(std::move(owned_workspace), std::move(inputs)));
    return status;
}

}  // namespace phpfqn
