// Changes to a source, and the findings that call for them.
#pragma once

#include <span>
#include <vector>

#include "grammar/text.hpp"

namespace phpfqn {

struct Edit {
    Span span;  ///< Of the original.
    std::string_view text;
};

enum class Problem : std::uint8_t {
    qualify_name,
    shorten_name,
    unused_import,
    outlived_import,  ///< In use now, and not after the rewrite.
    repeated_import,
    redundant_import,
    add_import,
    unsorted_imports,
    import_style,
    draft_namespace,
};

/// A plain record; its text lives in the arena of the file's names.
struct Finding {
    Problem problem = Problem::qualify_name;
    Span place;
    std::string_view subject;  ///< The name as written, or what is imported.
    std::string_view result;   ///< For a name, its new spelling.
    std::uint32_t first_edit = 0;
    std::uint32_t edit_count = 0;
};

/// Each edit belongs to one finding. Findings in one run of imports may share a fix, which the first of them holds.
struct Changes {
    std::vector<Finding> findings;
    std::vector<Edit> edits;

    void add(Finding finding, std::span<const Edit> its_edits);
    void add(Finding finding, Edit edit) { add(finding, {&edit, 1}); }

    [[nodiscard]] std::span<const Edit> edits_of(const Finding& finding) const {
        return std::span(edits).subspan(finding.first_edit, finding.edit_count);
    }
};

/// The stable names of the problems in reports.
inline constexpr auto problem_codes =
    words("qualify-name", "shorten-name", "unused-import", "unused-import", "repeated-import", "redundant-import",
          "add-import", "unsorted-imports", "import-style", "draft-namespace");

constexpr std::string_view code_of(Problem problem) { return problem_codes[static_cast<std::size_t>(problem)]; }

std::string message_of(const Finding& finding);

/// Throws SourceError if edits overlap, or if the result would depend on their order.
std::string apply_edits(std::string_view source, std::vector<Edit> edits);

}  // namespace phpfqn
