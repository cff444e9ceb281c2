// A move as edits for the editor. It is planned against the disk and the buffers as they are now.
#pragma once

#include "cli/server/workspace_edit.hpp"
#include "cli/workspace/project_move.hpp"

namespace phpfqn {

class EditorMove {
public:
    using FillRequest = std::function<void(MoveRequest&)>;

    /// A trial finds out whether any new name would be refused, and has no edits.
    enum class Goal : std::uint8_t { edits, trial };

    explicit EditorMove(Editor& editor, Goal goal = Goal::edits) : editor_(editor), goal_(goal), edit_(editor) {}

    /// Adds a move in the project around a path. Throws Error for a refusal.
    void plan(const std::string& path_within, const FillRequest& fill, std::span<const std::string> moved_paths = {});

    void warn(std::string message) { warnings_.push_back(editor_.documents.with_short_paths(std::move(message))); }

    /// The edit as an offer, which the user may not take.
    Json offer() &&;

    /// The edit for a move that the user has asked for. It shows the warnings, and makes the folders that files go to
    /// if the editor cannot.
    Json carry_out() &&;

private:
    void plan_in(const std::string& root, const std::string& path_within, const FillRequest& fill,
                 std::span<const std::string> moved_paths);
    void take(std::span<const Diagnostic> diagnostics);
    void take(const FileMove& move, const MoveRequest& request, const std::string& root);
    void take_edits(const FileMove& move, const MoveRequest& request, const std::string& root);
    void forget_saved_edits();
    void refuse_unsaved_manifests(const std::string& root) const;
    void warn_of_unsaved_names(const Renames& renames);

    Editor& editor_;
    Goal goal_;
    WorkspaceEdit edit_;
    std::vector<std::string> warnings_;
    std::map<std::string, std::string> roots_by_new_path_;
    std::map<std::string, UnconfirmedEdit> unconfirmed_edits_;
    std::map<std::string, Digest> results_;
};

}  // namespace phpfqn
