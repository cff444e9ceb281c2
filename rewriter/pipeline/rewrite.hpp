// The one way from a file to its checked result. A mode, a repair, a move and a quick fix differ only in their planner.
#pragma once

#include <functional>

#include "rewriter/base/source_file.hpp"
#include "rewriter/spelling/plan.hpp"

namespace phpfqn {

/// Gives the file's references their targets, and returns a plan with a spelling for each.
using Planner = std::function<Plan(SourceFile&)>;

/// The changes of one plan. A Rewrite refers to the file, which must outlive it.
class Rewrite {
public:
    /// Plans and renders, unless the file is to be skipped. Throws SourceError for a plan that the file rules out.
    Rewrite(SourceFile& file, const Planner& planner);

    [[nodiscard]] const Changes& changes() const { return changes_; }

    /// Why the reference at a position in the file's list keeps its spelling.
    [[nodiscard]] KeepReason keep_reason_of(std::size_t reference) const;

    /// The new text. Throws ResultCheckError if a name in it would not have its planned target.
    [[nodiscard]] std::string result() const;

    /// The edits that give `result`, after the same check.
    [[nodiscard]] std::vector<TextEdit> checked_edits() const;

private:
    const SourceFile& file_;
    Plan plan_;
    Changes changes_;
};

}  // namespace phpfqn
