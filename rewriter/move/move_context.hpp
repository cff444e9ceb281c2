// What the parts of one file's move share.
#pragma once

#include <functional>
#include <set>

#include "rewriter/base/edit.hpp"
#include "rewriter/base/options.hpp"
#include "rewriter/move/renames.hpp"

namespace phpfqn {

/// What becomes of a path that a file gives from a folder some levels above itself.
struct PathAnswer {
    std::optional<std::string> literal{};  ///< Its new text, if it needs one.
    bool is_in_doubt = false;              ///< It names a folder that files leave.
};

struct MoveContext {
    const Renames& renames;
    const SymbolIndex& index;
    const SymbolIndex& future_index;
    const RewriteOptions& options;
    bool changes_text = true;  ///< Whether names in strings and configuration follow, or are only listed.
    bool changes_folder = false;
    std::function<PathAnswer(int levels_up, std::string_view literal)> follow_path{};
};

struct MoveResult {
    std::unique_ptr<Arena> arena = std::make_unique<Arena>();  ///< Holds the texts of the changes.
    Changes changes;
    std::vector<Diagnostic> warnings;  ///< What may depend on an old name, and was not changed.
    std::set<const Rename*> used_renames;
    std::string text;

    void warn(Offset offset, std::string message) {
        warnings.push_back(warning(Code::left_by_move, std::move(message), at_offset(offset)));
    }
};

}  // namespace phpfqn
