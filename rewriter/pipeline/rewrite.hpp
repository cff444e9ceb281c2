// The one way from a file to its checked result. A mode, a repair, a move and a quick fix differ only in their planner.
#pragma once

#include <functional>

#include "rewriter/check/result_check.hpp"
#include "rewriter/spelling/plan.hpp"

namespace phpfqn {

/// What a planner works on. It may give names new targets in its copy, and says in the intent what it means by that.
class WorkingCopy {
public:
    explicit WorkingCopy(const SourceFile& original) : file(original) {}

    [[nodiscard]] const ResolvedFile& names() const { return names_ ? *names_ : file.names(); }

    /// Copies on first use, since a mode changes no target.
    ResolvedFile& names_to_change() { return names_ ? *names_ : names_.emplace(file.names()); }

    const SourceFile& file;
    Intent intent;

private:
    std::optional<ResolvedFile> names_;
};

/// Returns a plan with a spelling for each reference.
using Planner = std::function<Plan(WorkingCopy&)>;

/// The changes of one plan. A Rewrite refers to the file, which must outlive it.
class Rewrite {
public:
    /// Plans and renders, unless the file is to be skipped. Throws SourceError for a plan that the file rules out.
    Rewrite(const SourceFile& file, const Planner& planner);

    [[nodiscard]] const ResolvedFile& names() const { return copy_.names(); }
    [[nodiscard]] const Changes& changes() const { return changes_; }

    /// Why the reference at a position in the file's list keeps its spelling.
    [[nodiscard]] KeepReason keep_reason_of(std::size_t reference) const;

    /// The new text. Throws ResultCheckError if it does not do what the planner's intent says, and nothing else.
    [[nodiscard]] std::string result() const;

    /// The edits that give `result`, after the same check.
    [[nodiscard]] std::vector<TextEdit> checked_edits() const;

private:
    const SourceFile& file_;
    WorkingCopy copy_;
    Plan plan_;
    Changes changes_;
};

}  // namespace phpfqn
