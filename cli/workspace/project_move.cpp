#include "cli/workspace/project_move.hpp"

#include "cli/writing/folder_steps.hpp"

namespace phpfqn {
namespace {

void warn_of_newly_ignored(const std::string& top, std::span<FileMove> moves) {
    std::vector<FileMove*> moving;
    std::vector<std::string> paths;
    for (FileMove& move : moves) {
        if (move.new_path != move.file->path && path_below(top, move.new_path)) {
            moving.push_back(&move);
            paths.insert(paths.end(), {move.file->path, move.new_path});
        }
    }
    if (moving.empty()) {
        return;
    }
    const auto warn = [](FileMove& move, const std::string& message) {
        move.result.warnings.insert(move.result.warnings.begin(), warning(Code::ignored_path, message));
    };
    try {
        const std::unordered_set<std::string> ignored = Repository(top).ignored_among(paths);
        for (FileMove* const move : moving) {
            if (ignored.contains(move->new_path) && !ignored.contains(move->file->path)) {
                warn(*move, "git ignores the new path, " + relative_to_current(move->new_path));
            }
        }
    } catch (const Error& error) {
        warn(*moving.front(), fmt::format("git may ignore a new path: {}", error.what()));
    }
}

}  // namespace

ProjectMove::ProjectMove(Workspace& workspace, std::span<InputFile> files)
    : project_(workspace.main_project()),
      index_(workspace.index_project(project_, files, scan_options_for_move(project_, files))),
      files_(files.begin(), files.end()),
      request_(project_, files_, index_) {
    if (project_.settings().keep_text) {
        request_.keep_text();
    }
}

std::vector<FileMove> ProjectMove::plan() {
    request_.complete();
    std::vector<FileMove> moves = plan_move(project_, files_, index_, request_);
    const ProjectRoot root(project_.base());
    for (FileMove& move : moves) {
        const ProjectFile& file = *move.file;
        if (const PathMove* const given = request_.path_move_of(file.path);
            move.new_path != file.path && (given == nullptr || !given->is_by_editor)) {
            root.check(file.path);
            root.check(move.new_path);
            if (becomes_public({file.path, move.new_path}, root.folder())) {
                move.result.warnings.insert(
                    move.result.warnings.begin(),
                    warning(Code::exposed_file, "the file leaves a private folder for one that all users can enter"));
            }
        }
        try {
            if (!move.result.changes.edits.empty() && !file.content) {
                check_replaceable(file.path);
            }
        } catch (const Failure& error) {
            move.error = Error(error.what(), file.shown).diagnostic();
        }
    }
    if (const std::optional<std::string> top = find_upwards(project_.base(), ".git");
        top && !project_.settings().no_ignore) {
        warn_of_newly_ignored(*top, moves);
    }
    return moves;
}

}  // namespace phpfqn
