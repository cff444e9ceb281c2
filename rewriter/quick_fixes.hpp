// Changes to one name or one import, for an editor to offer. Each passes the result check, and touches nothing else.
#pragma once

#include "rewriter/mode_rewrite.hpp"
#include "rewriter/rename_target.hpp"

namespace phpfqn {

struct QuickFix {
    std::string title;
    Span place;  ///< The name or the finding that the fix is for.
    std::vector<TextEdit> edits{};
    bool is_preferred = false;
};

/// The fixes for a selection, the best first. The rewrite must have an index.
std::vector<QuickFix> quick_fixes(const ModeRewrite& rewrite, Span selection);

}  // namespace phpfqn
