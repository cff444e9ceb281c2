#include "cli/server/snapshot.hpp"

#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

CommandLine command_line_for(CommandLine command_line, const std::optional<std::string>& root,
                             const std::string& path_within) {
    const Settings& settings = command_line.settings;
    command_line.found_root = root;
    const std::optional<std::string>& chosen_root = settings.root ? settings.root : root;
    command_line.paths = {path_within};
    // Without a configuration the mode is `normalize`, since qualifying every name must be a project's own choice.
    if (!settings.config && !(chosen_root && exists(join_path(*chosen_root, config_name)))) {
        command_line.layer.insert(command_line.layer.begin(), {&option_named("mode"), {"normalize"}});
    }
    return command_line;
}

/// Such a document is open only so that a move can edit it, and needs no index of its own project.
bool is_only_configuration(std::string_view path) {
    return kind_of_file(path) == FileKind::configuration || kind_of_file(path) == FileKind::composer_manifest;
}

}  // namespace

OpenProject::OpenProject(const CommandLine& command_line, const std::optional<std::string>& root,
                         const std::string& path_within, Buffers buffers)
    : command_line_(command_line_for(command_line, root, path_within)),
      workspace_(command_line_, [](std::size_t /*seen*/) {}, std::move(buffers)) {}

Snapshot::Snapshot(const CommandLine& command_line, const Documents& documents)
    : command_line_(&command_line), buffers_(documents.buffers()) {
    for (const auto& [uri, document] : documents.all()) {
        roots_[document.path] = documents.root_of_project(document.path);
        if (document.kind != DocumentKind::view && (document.is_php || !is_only_configuration(document.path))) {
            code_paths_.insert(document.path);
        }
    }
}

void Snapshot::build() {
    for (const std::string& path : code_paths_) {
        const std::optional<std::string>& root = roots_.at(path);
        try {
            if (projects_.try_emplace(root).second) {
                index(root, path);
            }
        } catch (const std::exception& error) {
            projects_[root].error = described(diagnostics_.emplace_back(diagnostic_of(error)));
        }
    }
    buffers_.clear();
}

void Snapshot::index(const std::optional<std::string>& root, const std::string& path_within) {
    const std::string folder = root.value_or(parent_of(path_within));
    const std::optional<std::string>& chosen = command_line_->settings.config;
    for (const std::string& path : {chosen ? real_path(*chosen) : join_path(folder, config_name),
                                    manifest_in(folder).value_or(join_path(folder, composer_name))}) {
        settings_files_[path] = FileReader().stamp_of(path);
    }
    auto open = std::make_unique<OpenProject>(*command_line_, root, path_within, buffers_);
    Workspace& workspace = open->workspace();
    Project& project = workspace.main_project();
    if (const std::optional<std::string>& baseline = project.settings().baseline) {
        settings_files_[*baseline] = FileReader().stamp_of(*baseline);
    }
    const SymbolIndex& index =
        workspace.index_project(project, {}, {.members = scan_options_for(project, {}).members, .usage = true});
    if (const auto name = project.root() ? project.packages().missing_requirement(project.base()) : std::nullopt) {
        diagnostics_.push_back(warning(Code::incomplete_input, missing_package(*name)));
    }
    std::ranges::move(workspace.take_diagnostics(), std::back_inserter(diagnostics_));
    projects_[root] = {std::move(open), &index};
}

DocumentContext Snapshot::context_for(const Document& document, const Documents& documents) const {
    const auto require = [](bool condition, std::string_view otherwise) {
        if (!condition) {
            throw NoContext(std::string(otherwise));
        }
    };
    constexpr std::string_view no_php = "the file is not PHP; if it is, add its ending to `extensions` in phpfqn.toml";
    require(document.kind != DocumentKind::view, "this is only a view of a file; open the file itself");
    require(document.is_editable(), "the file was deleted; save it to bring it back");
    require(document.is_in_sync, "the file's last change could not be read; close the file and open it again");
    require(code_paths_.contains(document.path), no_php);
    const Indexed& indexed = projects_.at(roots_.at(document.path));
    require(indexed.project != nullptr, "the project cannot be read until this is mended: " + indexed.error);

    Workspace& workspace = indexed.project->workspace();
    InputFile input = workspace.input_file_at(document.path, document.uri);
    Project& project = *input.project;
    require(!project.root() || !project.is_installed(document.path),
            "the file belongs to a dependency, which Composer would overwrite; change it in its own repository");
    require(project.settings().blade || kind_of_file(document.path) != FileKind::blade_template,
            "templates are left alone; to include them, set `blade = true` in phpfqn.toml");
    require(!input.is_excluded, "the file is excluded; to include it, change `exclude` in phpfqn.toml");
    require(document.is_php || project.takes(document.path), no_php);

    FileContext file_context = workspace.file_context_of(project, document.path);
    file_context.read = [&documents, from_disk = file_context.read](std::string_view path) {
        const Document* const other = documents.at_path(path);
        return other != nullptr ? other->text : from_disk(path);
    };
    if (!document.is_file()) {
        file_context.find_misplaced = {};
    }
    return {
        document, std::move(input), *indexed.index, std::move(file_context),
        !indexed.index->is_complete() || project.packages().missing_requirement(parent_of(document.path)).has_value()};
}

bool Snapshot::depends_on(const std::string& path) const {
    const std::string_view name = name_of(path);
    const auto indexes = [name](const auto& each) {
        return each.second.project && each.second.project->workspace().main_project().indexes(name);
    };
    return !has(path, "/.git/") && !has(path, "/node_modules/") &&
           (name == config_name || name == composer_name || !has(name, '.') || has_ending(name, php_ending) ||
            std::ranges::any_of(projects_, indexes) || is_folder(path));
}

bool Snapshot::has_old_settings() const {
    return std::ranges::any_of(settings_files_,
                               [](const auto& each) { return FileReader().stamp_of(each.first) != each.second; });
}

}  // namespace phpfqn
