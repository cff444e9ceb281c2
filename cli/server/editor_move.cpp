#include "cli/server/editor_move.hpp"

#include "cli/server/snapshot.hpp"
#include "cli/system/threads.hpp"
#include "cli/writing/project_root.hpp"
#include "grammar/text/nesting.hpp"
#include "rewriter/unknown/baseline.hpp"

namespace phpfqn {
namespace {

constexpr std::string_view unsaved_advice = "an earlier rename edited the file, which has not been saved since";

/// Whether the editor would have told of a buffer for a file.
bool reports_buffer_of(std::string_view path, const ClientCapabilities& capabilities) {
    const auto is_its_ending = [path](std::string_view ending) { return has_ending(path, ending); };
    if (capabilities.syncs_configuration) {
        return is_its_ending(php_ending) || std::ranges::any_of(endings_that_a_move_edits(), is_its_ending);
    }
    return is_its_ending(php_ending) && kind_of_file(path) == FileKind::php;
}

std::string as_argument(std::optional<SymbolKind> kind, std::string_view name) {
    return shell_word(kind ? with_kind({*kind, name}) : fmt::format("{}\\*", name));
}

/// The command that does the same in the project's root. An editor moves a file even if no name follows.
std::string command_for(const MoveRequest& request, const std::string& root) {
    std::string command = "phpfqn --in-place";
    if (std::ranges::any_of(request.path_moves(), &PathMove::is_by_editor)) {
        for (const PathMove& move : request.path_moves()) {
            command += fmt::format(" --move {} {}", shell_word(path_from(root, move.from)),
                                   shell_word(path_from(root, move.to)));
        }
        return command + " (after you undo the move in the editor)";
    }
    for (const Rename& rename : request.renames().all()) {
        command +=
            fmt::format(" --move {} {}", as_argument(rename.kind, rename.from), as_argument(rename.kind, rename.to));
    }
    return command;
}

}  // namespace

void EditorMove::plan(const std::string& path_within, const FillRequest& fill,
                      std::span<const std::string> moved_paths) {
    const std::optional<std::string> root = editor_.documents.root_for_move(path_within);
    if (!root) {
        throw Error("the file lies in no project, so its uses cannot be found", relative_to_current(path_within));
    }
    forget_saved_edits();
    refuse_unsaved_manifests(*root);
    // A thread's file readers keep folders open, which a change of branch may replace. A new thread has new ones.
    run_on_threads(1, [&] { plan_in(*root, path_within, fill, moved_paths); });
}

void EditorMove::plan_in(const std::string& root, const std::string& path_within, const FillRequest& fill,
                         std::span<const std::string> moved_paths) {
    CommandLine command_line = editor_.command_line;
    command_line.settings.root = command_line.settings.root.value_or(root);  // A move must not reach beyond it.
    OpenProject open(command_line, root, path_within, editor_.documents.buffers());
    Workspace& workspace = open.workspace();
    Project& project = workspace.main_project();
    std::vector<InputFile> files = workspace.find_all_files(project, moved_paths);
    workspace.index_project(project, files, scan_options_for_move(project, files));  // Without the untitled documents.
    for (const auto& [uri, document] : editor_.documents.all()) {
        if (document.kind == DocumentKind::untitled && document.is_php && path_below(root, document.path)) {
            files.emplace_back(workspace.input_file_at(document.path, uri)).content = document.text;
        }
    }
    ProjectMove project_move(workspace, files);
    MoveRequest& request = project_move.request();
    if (!editor_.capabilities.renames_files) {
        request.keep_files();
    }
    fill(request);
    const std::vector<FileMove> moves = project_move.plan();
    take(workspace.take_diagnostics());
    warn_of_unsaved_names(request.renames());
    for (const FileMove& move : moves) {
        take(move, request, project.base());
    }
    for (const PathMove& move : request.path_moves()) {
        if (path_below(root, move.to)) {
            roots_by_new_path_[move.to] = root;
        }
    }
}

void EditorMove::forget_saved_edits() {
    std::erase_if(editor_.unconfirmed_edits, [this](const auto& each) {
        const auto& [path, edit] = each;
        return editor_.documents.at_path(path) != nullptr || FileReader().stamp_of(path) != edit.stamp;
    });
}

/// A plan takes Composer's maps from the disk, so it would put files where an unsaved map no longer looks.
void EditorMove::refuse_unsaved_manifests(const std::string& root) const {
    const auto refuse = [](const std::string& path) {
        throw Error("save this file first, since it says where classes belong", relative_to_current(path));
    };
    const auto is_manifest = [&root](const std::string& path) {
        return kind_of_file(path) == FileKind::composer_manifest && path_below(root, path) && is_plain_file(path);
    };
    for (const auto& [path, edit] : editor_.unconfirmed_edits) {
        if (is_manifest(path)) {
            refuse(path);
        }
    }
    // An editor may change line ends, and drop a byte-order mark.
    const auto content_of = [](std::string_view text) {
        refuse_deep_json(text);
        return Json::parse(text, nullptr, false).dump();
    };
    for (const auto& [uri, document] : editor_.documents.all()) {
        if (document.is_file() && is_manifest(document.path) &&
            content_of(document.text) != content_of(read_text_file(document.path))) {
            refuse(document.path);
        }
    }
}

/// The plan sees the disk, which lacks the names that an earlier rename wrote into a buffer.
void EditorMove::warn_of_unsaved_names(const Renames& renames) {
    for (const auto& [path, edit] : editor_.unconfirmed_edits) {
        for (const Rename& rename : renames.all()) {
            if (has(edit.result, last_segment(rename.from))) {
                warn(fmt::format("{}: {}, so change {} in it by hand", relative_to_current(path), unsaved_advice,
                                 rename.from));
            }
        }
    }
}

void EditorMove::take(std::span<const Diagnostic> diagnostics) {
    for (const Diagnostic& each : diagnostics) {
        if (each.code == Code::internal_error) {
            throw std::logic_error(described(each));
        }
        if (each.severity == Severity::error) {
            throw Error(each.message, each.place);
        }
        warn(described(each));
    }
}

void EditorMove::take(const FileMove& move, const MoveRequest& request, const std::string& root) {
    const ProjectFile& file = *move.file;
    if (move.error) {
        take({&*move.error, 1});
    }
    take(move.warnings_after(disk));
    if (goal_ == Goal::edits && !move.result.changes.edits.empty()) {
        take_edits(move, request, root);
    }
    const PathMove* const given = request.path_move_of(file.path);
    if (move.new_path != file.path && (given == nullptr || !given->is_by_editor)) {
        edit_.rename(file.path, move.new_path);
        roots_by_new_path_[move.new_path] = root;
    }
}

void EditorMove::take_edits(const FileMove& move, const MoveRequest& request, const std::string& root) {
    const ProjectFile& file = *move.file;
    // An editor may read and save it as UTF-8, which destroys text far from any edit.
    if (is_plain_file(file.path) && !is_utf8(read_text_file(file.path))) {
        throw Error(fmt::format("the file is not UTF-8, so an editor could damage it; in a terminal, run: {}",
                                command_for(request, root)),
                    file.shown);
    }
    if (editor_.unconfirmed_edits.contains(file.path)) {
        std::vector<Diagnostic> places = move.result.changes.findings();
        locate(places, file.shown, move.source);
        for (const Diagnostic& each : places) {
            warn(fmt::format("{}; {}", described(each), unsaved_advice));
        }
        return;
    }
    edit_.change(file.path, move.source, smallest_edits(move.source, move.result.changes.edits));
    const std::string_view result = move.result.text;
    results_[move.new_path] =
        digest_from(result.substr(result.starts_with(byte_order_mark) ? byte_order_mark.size() : 0));
    if (editor_.documents.at_path(file.path) == nullptr && !reports_buffer_of(file.path, editor_.capabilities)) {
        unconfirmed_edits_[file.path] = {FileReader().stamp_of(file.path), move.result.text};
    }
}

Json EditorMove::offer() && {
    editor_.unconfirmed_edits.merge(unconfirmed_edits_);
    return std::move(edit_).json();
}

Json EditorMove::carry_out() && {
    if (editor_.capabilities.needs_folders) {
        for (const auto& [path, root] : roots_by_new_path_) {
            ProjectRoot(root).create_folders_for(path);
        }
    }
    // An editor may ask again for each file that the first answer makes it rename.
    results_.merge(editor_.results_of_move);
    editor_.results_of_move = std::move(results_);
    constexpr std::size_t most = 5;
    if (!warnings_.empty()) {
        show(Severity::warning,
             fmt::format("{}{}", fmt::join(std::span(warnings_).first(std::min(warnings_.size(), most)), "\n"),
                         warnings_.size() > most ? "\nThe log has more." : ""));
        notify("window/logMessage", {{"type", 2}, {"message", fmt::to_string(fmt::join(warnings_, "\n"))}});
    }
    return std::move(*this).offer();
}

}  // namespace phpfqn
