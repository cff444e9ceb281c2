// What every command calls for a text: a rewrite, with the draft dialect's conversion in front if that is asked for.
#pragma once

#include "rewriter/draft.hpp"
#include "rewriter/rewrite.hpp"

namespace phpfqn {

/// Refers to the source, the index and the options, which must outlive it. Throws SourceError for bad input.
class Pipeline {
public:
    Pipeline(std::string_view source, const SymbolIndex* index, const RewriteOptions& options,
             const FileContext& file_context) {
        if (options.dialect == Dialect::draft) {
            draft_ = std::make_unique<DraftConversion>(convert_draft(source, *index, options.resolve.short_open_tag));
        }
        if (draft_ && draft_->changes.findings.empty()) {
            draft_.reset();
        }
        rewrite_ = std::make_unique<Rewrite>(draft_ ? draft_->text : source, index, options, file_context);
    }

    // Places must be in the original, so only the first step is reported.
    [[nodiscard]] const ResolvedFile& names() const { return draft_ ? draft_->names : rewrite_->names(); }
    [[nodiscard]] const Changes& changes() const { return draft_ ? draft_->changes : rewrite_->changes(); }
    [[nodiscard]] std::string_view reason_to_stay(std::size_t i) const {
        return draft_ ? "" : rewrite_->reason_to_stay(i);
    }
    [[nodiscard]] const Review& review() const { return rewrite_->review(); }
    [[nodiscard]] std::string result() const { return rewrite_->result(); }

    /// The edits that give `result`, after the same check.
    [[nodiscard]] std::vector<TextEdit> edits(std::string_view source) const {
        const std::string text = result();
        return smallest_edits(source,
                              draft_ ? std::vector{Edit{{0, to_offset(source.size())}, text}} : changes().edits);
    }

private:
    std::unique_ptr<DraftConversion> draft_;
    std::unique_ptr<Rewrite> rewrite_;
};

}  // namespace phpfqn
