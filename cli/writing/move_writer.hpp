// Changes several files of a project, all or none.
#pragma once

#include <set>

#include "cli/options/settings.hpp"
#include "cli/system/files.hpp"
#include "cli/writing/journal.hpp"

namespace phpfqn {

struct TextChange {
    std::string_view before;
    std::string_view after;
};

struct FileChange {
    std::string path;
    std::string new_path;
    std::optional<TextChange> text{};  ///< Without one, the file, link or empty folder only moves.
};

/// Holds the project's lock for as long as it lives, so make it before the move is planned. Its functions throw
/// Failure.
class MoveWriter {
public:
    /// Throws if another move is running.
    explicit MoveWriter(std::string root);

    /// A failure or an interrupt takes everything back. Emptied folders go, but for those to keep.
    void write(std::span<const FileChange> changes, const std::set<std::string>& folders_to_keep);

    /// Completes a move that was killed, or takes it back. It changes nothing if a file was edited since.
    void recover(Recovery recovery);

private:
    std::vector<Step> add_file_steps(std::span<const FileChange> changes);
    void check_states(std::span<const Step> steps) const;
    void take_every_step(std::span<const Step> steps) const;

    ProjectRoot root_;
    Handle lock_;
    Journal journal_;
};

/// Throws Error if a move has left the project half changed, or is changing it now.
void refuse_unfinished_move(const std::string& root);

}  // namespace phpfqn
