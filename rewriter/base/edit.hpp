// Changes to a source, and the findings that call for them.
#pragma once

#include <span>
#include <vector>

#include "rewriter/base/findings.hpp"

namespace phpfqn {

struct Edit {
    Span span;  ///< Of the original.
    std::string_view text;
};

/// Each edit belongs to one finding. Findings in one run of imports may share a fix, which the first of them holds.
struct Changes {
    std::vector<Finding> findings;
    std::vector<Edit> edits;

    void add(Finding finding, std::span<const Edit> its_edits);
    void add(Finding finding, Edit edit) { add(finding, {&edit, 1}); }

    /// A finding whose fix is its result in its place.
    void replace(Problem problem, Span place, std::string_view subject, std::string_view result) {
        add({problem, place, subject, result}, Edit{place, result});
    }

    [[nodiscard]] std::span<const Edit> edits_of(const Finding& finding) const {
        return std::span(edits).subspan(finding.first_edit, finding.edit_count);
    }
};

/// An edit that owns its text.
struct TextEdit {
    Span span;
    std::string text;
};

/// In order, and without what each leaves as it is at either end, so that an editor's cursor and marks stay.
std::vector<TextEdit> smallest_edits(std::string_view source, std::vector<Edit> edits);

/// Throws SourceError if edits overlap, or if the result would depend on their order.
std::string apply_edits(std::string_view source, std::vector<Edit> edits);

}  // namespace phpfqn
