// The rewrite that the options ask for: a mode, with repairs, and with the draft dialect's conversion in front.
#pragma once

#include "rewriter/draft.hpp"
#include "rewriter/pipeline/rewrite.hpp"
#include "rewriter/unknown/review.hpp"

namespace phpfqn {

/// A ModeRewrite refers to the source, the index and the options, which must outlive it.
/// Places must lie in the original, so for a converted draft only the conversion is reported.
class ModeRewrite {
public:
    /// Throws SourceError for bad input.
    ModeRewrite(std::string_view source, const SymbolIndex* index, const RewriteOptions& options,
                const FileContext& file_context = {});

    [[nodiscard]] const SourceFile& file() const { return file_; }
    [[nodiscard]] bool converts_draft() const { return draft_ != nullptr; }
    [[nodiscard]] const ResolvedFile& names() const { return draft_ ? draft_->names : rewrite_.names(); }
    [[nodiscard]] const Changes& changes() const { return draft_ ? draft_->changes : rewrite_.changes(); }
    [[nodiscard]] const Review& review() const { return review_; }

    /// The findings of the review and of the changes, in the order of the source.
    [[nodiscard]] std::vector<Diagnostic> findings() const;

    /// For each reference in `names()`, why it keeps its spelling, if there is a reason.
    [[nodiscard]] std::vector<std::optional<std::string_view>> reasons_to_keep() const;

    /// `result` and `checked_edits` throw ResultCheckError if the result fails its check.
    [[nodiscard]] std::string result() const { return rewrite_.result(); }
    [[nodiscard]] std::vector<TextEdit> checked_edits() const;

private:
    Plan plan(WorkingCopy& copy, const FileContext& file_context);
    void keep_lost_imports(WorkingCopy& copy, const FileContext& file_context);

    std::string_view source_;
    std::unique_ptr<DraftConversion> draft_;
    SourceFile file_;
    Review review_;
    Rewrite rewrite_;
};

}  // namespace phpfqn
