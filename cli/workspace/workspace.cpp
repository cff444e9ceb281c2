#include "cli/workspace/workspace.hpp"

#include "cli/project/all_files.hpp"
#include "cli/system/paths.hpp"
#include "cli/writing/move_writer.hpp"
#include "rewriter/mocked_functions.hpp"
#include "rewriter/mode_rewrite.hpp"
#include "rewriter/project/placement.hpp"

namespace phpfqn {
namespace {

/// A hook runner also names staged links and submodules, and what they lead to is no part of the commit.
std::vector<std::string> paths_to_follow(const CommandLine& command_line) {
    std::vector<std::string> paths = command_line.paths;
    if (command_line.settings.only_php) {
        std::erase_if(paths, [](const std::string& path) {
            const std::optional<EntryKind> kind = kind_of_entry(path);
            return kind == EntryKind::link || (kind == EntryKind::folder && exists(join_path(path, ".git")) &&
                                               !path_below(real_path(path), current_folder()));
        });
    }
    return paths;
}

}  // namespace

Workspace::Workspace(const CommandLine& command_line, OnProgress on_indexing, Buffers buffers)
    : command_line_(command_line),
      on_indexing_(std::move(on_indexing)),
      buffers_(std::move(buffers)),
      paths_(paths_to_follow(command_line)),
      projects_(command_line, walker_, log_),
      main_project_(find_main_project()) {
    if (command_line.settings.command != Command::recover) {
        // A move takes the nearest root, which may be a mere folder of the main project.
        refuse_unfinished_move(command_line.settings.root ? main_project_.base()
                                                          : find_root(first_path()).value_or(main_project_.base()));
    }
}

std::string Workspace::first_path() const {
    const std::string named = paths_.empty() ? "." : paths_.front();
    return real_path(command_line_.reads_stdin() ? command_line_.settings.stdin_filename.value_or(".") : named);
}

Project& Workspace::find_main_project() {
    const std::string first = first_path();
    if (paths_.size() > 1 && command_line_.settings.command != Command::move) {
        std::string common = first;
        for (const std::string& path : paths_) {
            common = common_start(common, real_path(path));
        }
        if (Project& project = projects_.of_path(common); project.has_config()) {
            return project;
        }
    }
    return projects_.of_path(first);
}

std::vector<InputFile> Workspace::find_inputs() {
    const Settings& settings = command_line_.settings;
    if (command_line_.reads_stdin()) {
        const std::string name = settings.stdin_filename.value_or("stdin");
        InputFile input = input_file_at(real_path(name), name);
        input.content = texts_in_memory_.emplace_back(read_standard_input());
        return {input};
    }
    if (settings.staged) {
        return find_staged(repository_.emplace(Repository::current()));
    }
    if (settings.changed) {
        return find_changed(Repository::current(), *settings.changed);
    }
    std::vector<InputFile> inputs = command_line_.paths.empty() ? configured_input_files(projects_, walker_, log_)
                                                                : input_files_in(paths_, projects_, walker_, log_);
    std::erase_if(inputs, [&settings](const InputFile& input) {
        return settings.only_php && !input.project->is_php(input.path);
    });
    return inputs;
}

std::vector<InputFile> Workspace::find_changed(const Repository& repository, const std::string& commit) {
    for (const std::string& path : command_line_.paths) {
        if (const std::optional<std::string> reason = why_unreachable(path)) {
            const std::string hint = commit == "HEAD" ? "; to compare with a commit, write --changed=" + path : "";
            log_.add(Error("cannot open the path: " + *reason + hint, path).diagnostic());
        }
    }
    Selection selection(command_line_.paths, projects_);
    std::vector<InputFile> inputs;
    for (const std::string& path : repository.changed_paths(commit)) {
        if (std::optional<InputFile> input = is_plain_file(path) ? selection.input_file_for(path) : std::nullopt) {
            inputs.push_back(std::move(*input));
        }
    }
    return inputs;
}

std::vector<InputFile> Workspace::find_all_files(Project& project, std::span<const std::string> whole_folders) {
    std::vector<InputFile> files = all_files_of(project, whole_folders, walker_, log_);
    for (const auto& [path, text] : buffers_) {
        if (const auto file = std::ranges::find(files, path, &InputFile::path); file != files.end()) {
            file->content = text;
        } else if (!exists(path) && project.indexes(path) && !project.is_installed(path)) {
            files.emplace_back(input_file_at(path, relative_to_current(path))).content = text;
        }
    }
    refuse_broken_manifests(files);
    return files;
}

void Workspace::refuse_broken_manifests(std::span<const InputFile> inputs) {
    std::string folder;
    for (const InputFile& input : inputs) {
        if (input.is_excluded || input.is_opaque || parent_of(input.path) == folder) {
            continue;
        }
        folder = parent_of(input.path);
        if (const std::optional<Error> error = input.project->packages().broken_manifest_around(folder)) {
            constexpr auto text = "{}; it names the dependencies and the development files, so nothing was written";
            throw Error(fmt::format(text, error->what()), error->place());
        }
    }
}

std::vector<InputFile> Workspace::find_staged(const Repository& repository) {
    Selection selection(command_line_.paths, projects_);
    std::vector<InputFile> inputs;
    for (IndexEntry& entry : repository.staged_entries()) {
        if (std::optional<InputFile> input = selection.input_file_for(repository.path_of(entry.path))) {
            inputs.push_back(std::move(*input));
            staged_.push_back(std::move(entry));
        }
    }
    std::vector<std::string> contents = repository.read_sources(staged_);
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        inputs[i].staged = &staged_[i];
        inputs[i].content = texts_in_memory_.emplace_back(std::move(contents[i]));
    }
    return inputs;
}

void Workspace::read_merge(std::span<const InputFile> inputs) {
    const auto verifies = [](const InputFile& input) { return input.options->verify_merge; };
    const auto first = std::ranges::find_if(inputs, verifies);
    const std::optional<std::string> top =
        first == inputs.end() ? std::nullopt : find_upwards(parent_of(first->path), ".git");
    if (!top) {
        return;
    }
    const Repository repository(*top);
    std::map<std::string, std::vector<IndexEntry>> versions = repository.versions_before_merge();
    for (const InputFile& input : inputs) {
        if (const auto found = versions.find(input.path); found != versions.end() && verifies(input)) {
            const bool has_base = !found->second.front().object.empty();
            std::vector<std::string_view>& texts = texts_before_merge_[input.path];
            texts.resize(has_base ? 0 : 1);
            for (std::string& text : repository.read_sources(std::span(found->second).subspan(has_base ? 0 : 1))) {
                texts.emplace_back(texts_in_memory_.emplace_back(std::move(text)));
            }
        }
    }
}

bool Workspace::needs_index(const InputFile& input) const {
    return !input.is_excluded && (input.options->needs_index() || settings().list);
}

const SymbolIndex& Workspace::index_project(Project& project, std::span<InputFile> inputs, ScanOptions scan_options) {
    Project& owner = project.index_owner();
    if (!indexes_.contains(&owner)) {
        SymbolIndex index = build_index(owner, inputs, scan_options, {walker_, buffers_, log_, on_indexing_});
        for (const InputFile& input : inputs) {
            if (input.content && !input.is_text && &input.project->index_owner() == &owner) {
                add_to_index(index, owner, input.path, *input.content);
            }
        }
        index_files_of_git(owner, index);
        index_hidden_changes(owner, index);
        add_mocked_functions(index, owner.outermost(), owner.outermost().packages().frameworks());
        indexes_.emplace(&owner, std::move(index));
    }
    const SymbolIndex& index = indexes_.at(&owner);
    if (scan_options.usage && !facts_.contains(&project)) {
        baselines_.load(project);
        ProjectFacts& facts = facts_.try_emplace(&project, project, index).first->second;
        // Without a root the index holds only the named files, so any name may be missing from it.
        if (project.root()) {
            facts.survey();
        }
    }
    return index;
}

void Workspace::index_projects(std::span<InputFile> inputs) {
    for (const auto& [root, project] : projects_.loaded()) {
        refuse_unfinished_move(project.base());
    }
    std::set<const Project*> indexed;
    for (const InputFile& input : inputs) {
        if (needs_index(input) && indexed.insert(input.project).second) {
            index_project(*input.project, inputs, scan_options_for(input.project->index_owner(), inputs));
        }
    }
    if (const std::optional<std::string> name = missing_requirement(inputs)) {
        const std::string message = missing_package(*name);
        if (std::ranges::any_of(inputs, [](const InputFile& input) { return input.options->add_imports; })) {
            throw Error("--add-imports could pick the wrong class: " + message);
        }
        log_.add(warning(Code::incomplete_input, message));
    }
    for (const InputFile& input : inputs) {
        if (const SymbolIndex* const index = input.options->add_imports ? index_for(input) : nullptr;
            index != nullptr && !index->is_complete()) {
            throw Error("--add-imports could pick the wrong class, since a part of the project cannot be read");
        }
    }
    add_repairs_as_evidence(inputs);
}

/// A repair in one file is evidence for the files near it. A second run would see that, so this one must.
void Workspace::add_repairs_as_evidence(std::span<const InputFile> inputs) {
    std::vector<const InputFile*> open;
    for (const InputFile& input : inputs) {
        if (input.options->add_imports && needs_index(input)) {
            open.push_back(&input);
        }
    }
    for (bool has_news = open.size() > 1; std::exchange(has_news, false);) {
        std::vector<std::vector<ImportClause>> repairs(open.size());
        std::vector<const InputFile*> undecided(open.size());
        main_project_.in_parallel(open.size(), [&](std::size_t i) {
            const InputFile& input = *open[i];
            try {
                const FileText text = input.project->text_of(input);
                const ModeRewrite rewrite(text, index_for(input), *input.options, file_context_of(input));
                repairs[i] = rewrite.review().repairs;
                undecided[i] = rewrite.review().choices.empty() ? nullptr : &input;
            } catch (const Error&) {
                return;  // The work on the file reports it.
            }
        });
        for (std::size_t i = 0; i < open.size(); ++i) {
            SymbolIndex& index = indexes_.at(&open[i]->project->index_owner());
            const Digest before = index.digest();
            index.add_imports(open[i]->path, repairs[i]);
            has_news = has_news || index.digest() != before;
        }
        std::erase(undecided, nullptr);
        open = std::move(undecided);
    }
}

void Workspace::index_hidden_changes(Project& project, SymbolIndex& index) const {
    for (const auto& [path, hidden] : hidden_changes_) {
        const bool is_indexed = project.indexes(path) && path_below(project.outermost().base(), path);
        if (const auto text = is_indexed ? apply_patch(disk.read(path), hidden.patch) : std::nullopt) {
            add_to_index(index, project, path, *text);
        }
    }
}

/// git may hold declarations that the work tree lacks: outside a sparse checkout, and in what is about to be committed.
void Workspace::index_files_of_git(Project& project, SymbolIndex& index) {
    const std::optional<std::string> top = find_upwards(project.base(), ".git");
    if (!repository_ && (!top || !project.root() || !Repository(*top).may_be_sparse())) {
        return;
    }
    const Repository repository = repository_ ? *repository_ : Repository(top.value_or(""));
    std::vector<IndexEntry> entries = repository.unwatched_entries();
    if (repository_) {
        std::ranges::move(repository.outdated_entries(), std::back_inserter(entries));
    }
    std::erase_if(entries, [&](const IndexEntry& entry) {
        const std::string path = repository.path_of(entry.path);
        return !project.indexes(entry.path) || !path_below(project.outermost().base(), path) ||
               (!repository_ && exists(path));
    });
    const std::vector<std::string> contents = repository.read_sources(entries);
    for (std::size_t i = 0; i < entries.size(); ++i) {
        add_to_index(index, project, repository.path_of(entries[i].path), contents[i]);
    }
}

std::optional<std::string> Workspace::missing_requirement(std::span<const InputFile> inputs) const {
    std::string_view folder;
    for (const InputFile& input : inputs) {
        const std::string_view its_folder = std::string_view(input.path).substr(0, input.path.rfind('/') + 1);
        if (its_folder != folder && needs_index(input)) {
            folder = its_folder;
            if (auto name = input.project->packages().missing_requirement(parent_of(input.path))) {
                return name;
            }
        }
    }
    return std::nullopt;
}

const SymbolIndex* Workspace::index_for(const InputFile& input) const {
    const auto index = indexes_.find(&input.project->index_owner());
    return index != indexes_.end() && needs_index(input) ? &index->second : nullptr;
}

FileContext Workspace::file_context_of(const InputFile& input) const {
    FileContext context = input.options->reviews_names() ? file_context_of(*input.project, input.path) : FileContext{};
    context.texts_before_merge = texts_before_merge(input.path);
    return context;
}

FileContext Workspace::file_context_of(Project& project, const std::string& path) const {
    const auto facts = facts_.find(&project);
    const Placement placement(project, path);
    const auto read_other = [](std::string_view other) -> std::optional<std::string> {
        try {
            // Not `disk`, which keeps a folder open: the server asks on a thread that lasts.
            return read_file(std::string(other));
        } catch (const Error&) {
            return std::nullopt;
        }
    };
    return {path,
            std::bind_front(&Placement::is_own_name, placement),
            facts == facts_.end() ? &no_runtime_facts : &facts->second.for_file(path),
            std::bind_front(&Placement::find_misplaced, placement),
            read_other,
            baselines_.of(project)};
}

}  // namespace phpfqn
