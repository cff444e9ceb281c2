// Merges the lines of code by what their names mean, so that a line that was only respelled counts as unchanged.
#pragma once

#include "rewriter/merge/merge_history.hpp"
#include "rewriter/merge/three_way.hpp"

namespace phpfqn {

struct MergeResult {
    std::string text;
    bool has_conflict = false;
};

/// The history has the base, ours and theirs. Nothing if their imports are not one block of whole lines, or cannot be
/// merged. The result is not checked.
std::optional<MergeResult> merge_by_meaning(const MergeHistory& history, const DiffSides& diff, const Markers& markers);

/// That of the first line.
inline std::string_view line_end_of(std::string_view text) {
    return text.substr(0, text.find('\n')).ends_with('\r') ? "\r\n" : "\n";
}

}  // namespace phpfqn
