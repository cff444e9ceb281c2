#include "cli/commands/run.hpp"

#include "cli/commands/file_job.hpp"
#include "cli/output/report.hpp"
#include "cli/project/indexer.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/threads.hpp"

namespace phpfqn {
namespace {

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

class Run {
public:
    Run(const CommandLine& command_line, Console& console)
        : command_line_(command_line),
          console_(console),
          projects_(command_line),
          settings_(main_project().settings()) {
        console_.set_quiet(settings_.quiet);
    }

    ExitStatus run() {
        const bool is_one_text = collect_targets();
        choose_actions(is_one_text);
        const bool has_excluded = !actions_.print && std::erase_if(targets_, std::mem_fn(&Target::is_excluded)) > 0;
        if (targets_.empty() && console_.error_count() == 0 && !repository_) {
            console_.warn(
                Error(has_excluded ? "no PHP file matched, apart from excluded ones" : "no PHP file matched"));
        }
        warn_of_idle_options();
        build_indexes();
        frame_ = actions_.check ? frame_of(actions_.format) : ReportFrame{};
        console_.print(frame_.head);
        parallel_for(targets_.size(), settings_.jobs, [this](std::size_t i) {
            const auto index = indexes_.find(targets_[i].project);
            const bool has_index = index != indexes_.end() && needs_index(targets_[i]);
            deliver(i, process(targets_[i], has_index ? &index->second : nullptr, actions_));
        });
        console_.print(frame_.tail);
        if (repository_ && !restaged_.empty()) {
            repository_->update_index(restaged_);
        }
        console_.print_to_stderr(settings_.quiet ? "" : summary());
        if (failed_ + console_.error_count() > 0) {
            return ExitStatus::error;
        }
        return actions_.check && changed_ > 0 ? ExitStatus::findings : ExitStatus::clean;
    }

private:
    /// The project of the first path decides what concerns the run as a whole, such as its format.
    Project& main_project() {
        std::string path = command_line_.reads_stdin() ? command_line_.settings.stdin_filename : "";
        path =
            real_path(command_line_.reads_stdin() || command_line_.paths.empty() ? path : command_line_.paths.front());
        return projects_.of_folder(is_folder(path) ? path : parent_of(path));
    }

    /// Tells whether the user named a single text.
    bool collect_targets() {
        if (command_line_.reads_stdin()) {
            const std::string name = settings_.stdin_filename.empty() ? "stdin" : settings_.stdin_filename;
            targets_.push_back(target_at(real_path(name), name, projects_));
            targets_.back().content = stdin_reader_.read_standard_input();
            return true;
        }
        if (settings_.staged) {
            collect_staged(repository_.emplace(Repository::current()));
            return false;
        }
        const std::vector<std::string> paths = paths_to_work_on(command_line_, projects_);
        targets_ = find_targets(paths, projects_, walker_, console_);
        return command_line_.paths.size() == 1 && !is_folder(paths.front());
    }

    void collect_staged(const Repository& repository) {
        staged_ = repository.staged_entries();
        targets_ = select_staged(repository, staged_, command_line_.paths, projects_);
        std::vector<IndexEntry> selected;
        std::ranges::transform(targets_, std::back_inserter(selected),
                               [](const Target& target) { return *target.staged; });
        staged_contents_ = repository.read_objects(selected);
        for (std::size_t i = 0; i < targets_.size(); ++i) {
            targets_[i].content = staged_contents_[i];
        }
    }

    void choose_actions(bool is_one_text) {
        actions_ = {.in_place = settings_.in_place && !settings_.list,
                    .diff = settings_.diff && !settings_.list,
                    .check = settings_.check && !settings_.list,
                    .list = settings_.list,
                    .quiet = settings_.quiet,
                    .color = wants_color(settings_.color),
                    .format = settings_.diff ? Format::text : settings_.format,
                    .repository = repository_ ? &*repository_ : nullptr};
        if (!actions_.in_place && !actions_.diff && !actions_.check && !actions_.list) {
            (is_one_text ? actions_.print : actions_.diff) = true;
        }
        if (command_line_.settings.format != Format::text && !actions_.check && !actions_.list) {
            throw Error("--format needs --check or --list");
        }
    }

    void warn_of_idle_options() {
        const auto qualifies = [](const Target& target) { return target.options->mode == Mode::qualify; };
        for (const auto& [option, values] : command_line_.layer) {
            if ((option->name.starts_with("global-") || option->name == "prefix") && !targets_.empty() &&
                std::ranges::all_of(targets_, qualifies)) {
                console_.warn(Error(fmt::format("--{} has no effect with --mode qualify", option->name)));
            }
        }
    }

    [[nodiscard]] bool needs_index(const Target& target) const {
        return !target.is_excluded && (target.options->needs_index() || actions_.list);
    }

    void build_indexes() {
        for (const Target& target : targets_) {
            if (needs_index(target) && !indexes_.contains(target.project)) {
                indexes_.emplace(target.project,
                                 build_index(*target.project, targets_, walker_, read_ahead_, console_));
            }
        }
        for (auto& [project, index] : indexes_) {
            for (const Target& target : targets_) {
                if (target.content && target.project == project) {
                    add_to_index(index, *project, target.path, *target.content);
                }
            }
            if (repository_) {
                index_committed_versions(*repository_, *project, index);
            }
            std::ranges::for_each(project->take_warnings(), std::bind_front(&Console::warn, &console_));
        }
    }

    /// The commit may hold declarations that the work tree no longer has.
    static void index_committed_versions(const Repository& repository, Project& project, SymbolIndex& index) {
        std::vector<IndexEntry> entries = repository.outdated_entries();
        std::erase_if(entries, [&](const IndexEntry& entry) {
            return !project.indexes(entry.path) || !path_below(project.base(), join_path(repository.top(), entry.path));
        });
        const std::vector<std::string> contents = repository.read_objects(entries);
        for (std::size_t i = 0; i < entries.size(); ++i) {
            add_to_index(index, project, join_path(repository.top(), entries[i].path), contents[i]);
        }
    }

    /// Holds an outcome back until all before it are out, so that output does not depend on the threads.
    void deliver(std::size_t position, Outcome outcome) {
        const std::scoped_lock lock(mutex_);
        waiting_.emplace(position, std::move(outcome));
        while (!waiting_.empty() && waiting_.begin()->first == delivered_) {
            const Outcome next = std::move(waiting_.extract(waiting_.begin()).mapped());
            emit(targets_[delivered_++], next);
        }
        console_.show_progress("working on", delivered_, targets_.size());
    }

    void emit(const Target& target, const Outcome& outcome) {
        failed_ += outcome.failed ? 1 : 0;
        changed_ += outcome.needs_change && !outcome.failed ? 1 : 0;
        undecided_ += outcome.undecided_names;
        if (!outcome.staged_object.empty()) {
            restaged_.push_back({target.staged->path, target.staged->mode, outcome.staged_object});
        }
        if (!outcome.output.empty()) {
            console_.print(std::exchange(has_output_, true) ? frame_.separator : "");
            console_.print(outcome.output);
        }
        if (!outcome.complaints.empty()) {
            console_.print_to_stderr(outcome.complaints);
        }
    }

    [[nodiscard]] std::string summary() const {
        std::string text = fmt::format("{}, {} {}", counted(targets_.size(), "file"), changed_,
                                       actions_.in_place ? "rewritten" : "to change");
        if (!indexes_.empty()) {
            text += fmt::format(", {} left to run time", counted(undecided_, "name"));
        }
        const std::size_t errors = failed_ + console_.error_count();
        return fmt::format("phpfqn: {}{}\n", text, errors == 0 ? "" : ", " + counted(errors, "error"));
    }

    const CommandLine& command_line_;
    Console& console_;
    Projects projects_;
    const Settings& settings_;
    Actions actions_;

    Walker walker_;
    ReadAhead read_ahead_;
    FileReader stdin_reader_;
    std::optional<Repository> repository_;
    std::vector<IndexEntry> staged_;
    std::vector<std::string> staged_contents_;
    std::vector<Target> targets_;
    std::map<Project*, SymbolIndex> indexes_;

    std::mutex mutex_;  ///< Guards all below.
    ReportFrame frame_;
    std::map<std::size_t, Outcome> waiting_;
    std::vector<IndexEntry> restaged_;
    std::size_t delivered_ = 0;
    std::size_t changed_ = 0;
    std::size_t failed_ = 0;
    std::size_t undecided_ = 0;
    bool has_output_ = false;
};

}  // namespace

ExitStatus run_on_files(const CommandLine& command_line, Console& console) { return Run(command_line, console).run(); }

}  // namespace phpfqn
