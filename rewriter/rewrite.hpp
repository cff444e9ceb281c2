// The one way from a source's bytes to findings and new bytes.
#pragma once

#include "rewriter/base/edit.hpp"
#include "rewriter/spelling/plan.hpp"
#include "rewriter/unknown/review.hpp"

namespace phpfqn {

/// Refers to the source, the index and the options, which must outlive it. Throws SourceError for bad input.
class Rewrite {
public:
    Rewrite(std::string_view source, const SymbolIndex* index, const RewriteOptions& options,
            const FileContext& file_context = {});

    [[nodiscard]] const SyntaxTree& tree() const { return tree_; }
    [[nodiscard]] const ResolvedFile& names() const { return file_; }
    [[nodiscard]] const Changes& changes() const { return changes_; }
    [[nodiscard]] bool changes_anything() const { return !changes_.edits.empty(); }
    [[nodiscard]] const Review& review() const { return review_; }

    /// False if the file as a whole is left alone.
    [[nodiscard]] bool may_change() const { return may_change_; }

    /// Why the reference at a position in `names()` keeps its spelling, if it was meant to change.
    [[nodiscard]] std::string_view reason_to_stay(std::size_t reference) const;

    /// The new source, after the check that each name has the target that it should.
    [[nodiscard]] std::string result() const;

private:
    const SymbolIndex* index_;
    const RewriteOptions& options_;
    SyntaxTree tree_;
    ResolvedFile file_;
    bool may_change_ = false;
    Review review_;
    Plan plan_;
    Changes changes_;
};

}  // namespace phpfqn
