// All that a command works on: projects, their indexes, and texts that stand in for files.
#pragma once

#include <deque>

#include "cli/project/hidden_changes.hpp"
#include "cli/system/files.hpp"
#include "cli/workspace/baselines.hpp"
#include "cli/workspace/indexer.hpp"
#include "cli/writing/file_saver.hpp"
#include "rewriter/unknown/facts/runtime_facts.hpp"

namespace phpfqn {

inline std::string missing_package(std::string_view name) {
    return fmt::format("{} is required but not installed, so what it declares is unknown; run composer install", name);
}

/// A workspace prints nothing. What stops all work is thrown as Error, and the rest waits in `take_diagnostics`.
class Workspace {
public:
    Workspace(const CommandLine& command_line, OnProgress on_indexing, Buffers buffers = {});

    /// What concerns a run as a whole, such as its format. They are those of the configured project that holds all
    /// paths, or else of the first path's project.
    [[nodiscard]] const Settings& settings() const { return main_project_.settings(); }

    /// What the command line asks for: standard input, the staged or changed files, or paths.
    std::vector<InputFile> find_inputs();

    Project& main_project() { return main_project_; }

    /// A file that need not exist.
    InputFile input_file_at(const std::string& path, std::string shown) {
        return phpfqn::input_file_at(path, std::move(shown), projects_);
    }

    /// For a move: all files of a project, whatever they hold. See `all_files_of`.
    std::vector<InputFile> find_all_files(Project& project, std::span<const std::string> whole_folders);

    /// Indexes a project whether or not its mode needs that.
    const SymbolIndex& index_project(Project& project, std::span<InputFile> inputs, ScanOptions scan_options);

    /// Indexes the project of each input file that needs it, with standard input and staged texts in addition to their
    /// files.
    void index_projects(std::span<InputFile> inputs);

    [[nodiscard]] bool needs_index(const InputFile& input) const;

    /// Nothing if the input file can do without.
    [[nodiscard]] const SymbolIndex* index_for(const InputFile& input) const;
    [[nodiscard]] bool has_index() const { return !indexes_.empty(); }

    /// Refers to the path, and is empty for an input file whose options have no use for it. Safe on any thread.
    [[nodiscard]] FileContext file_context_of(const InputFile& input) const;
    [[nodiscard]] FileContext file_context_of(Project& project, const std::string& path) const;

    /// Throws Error if a composer.json around one of the files does not parse. Call it before anything is written.
    static void refuse_broken_manifests(std::span<const InputFile> inputs);

    /// Call it before the projects are indexed, if files are to be written.
    void look_for_hidden_changes() { hidden_changes_ = find_hidden_changes(); }

    /// What a hook runner will apply to a file after this run, if anything.
    [[nodiscard]] const HiddenChanges* hidden_changes_to(const std::string& path) const {
        const auto found = hidden_changes_.find(path);
        return found == hidden_changes_.end() ? nullptr : &found->second;
    }

    /// For the input files under `--verify-merge`. Throws Error if git lacks the history.
    void read_merge(std::span<const InputFile> inputs);

    /// The texts of a file before the merge that HEAD is: the base's, and then each parent's. Mostly there are none.
    [[nodiscard]] std::span<const std::string_view> texts_before_merge(const std::string& path) const {
        const auto found = texts_before_merge_.find(path);
        return found == texts_before_merge_.end() ? std::span<const std::string_view>{} : found->second;
    }

    FileSaver& saver() { return saver_; }
    Baselines& baselines() { return baselines_; }

    std::vector<Diagnostic> take_diagnostics() { return log_.take(); }

private:
    [[nodiscard]] std::string first_path() const;
    Project& find_main_project();
    std::vector<InputFile> find_staged(const Repository& repository);
    std::vector<InputFile> find_changed(const Repository& repository, const std::string& commit);
    void add_repairs_as_evidence(std::span<const InputFile> inputs);
    void index_hidden_changes(Project& project, SymbolIndex& index) const;
    void index_files_of_git(Project& project, SymbolIndex& index);
    [[nodiscard]] std::optional<std::string> missing_requirement(std::span<const InputFile> inputs) const;

    const CommandLine& command_line_;
    OnProgress on_indexing_;
    Buffers buffers_;
    std::vector<std::string> paths_;  ///< The named ones, without those that `--only-php` skips.
    DiagnosticLog log_;
    Walker walker_;
    Projects projects_;
    Project& main_project_;
    std::deque<std::string> texts_in_memory_;
    std::map<Project*, SymbolIndex> indexes_;
    mutable std::map<Project*, ProjectFacts> facts_;  ///< For the projects whose names are reviewed.
    Baselines baselines_;

    std::map<std::string, std::vector<std::string_view>> texts_before_merge_;
    std::map<std::string, HiddenChanges> hidden_changes_;
    std::optional<Repository> repository_;  ///< With `--staged`.
    std::vector<IndexEntry> staged_;
    FileSaver saver_{repository_};
};

}  // namespace phpfqn
