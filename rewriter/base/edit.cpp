#include "rewriter/base/edit.hpp"

#include <fmt/format.h>

namespace phpfqn {

void Changes::add(Finding finding, std::span<const Edit> its_edits) {
    finding.first_edit = to_offset(edits.size());
    finding.edit_count = to_offset(its_edits.size());
    findings.push_back(finding);
    edits.insert(edits.end(), its_edits.begin(), its_edits.end());
}

std::string message_of(const Finding& finding) {
    switch (finding.problem) {
        case Problem::qualify_name:
        case Problem::shorten_name:
        case Problem::draft_namespace: return fmt::format("{} should be written {}", finding.subject, finding.result);
        case Problem::unused_import: return fmt::format("unused import {}", finding.subject);
        case Problem::outlived_import:
            return fmt::format("unused import {}, once its uses are rewritten", finding.subject);
        case Problem::repeated_import: return fmt::format("repeated import {}", finding.subject);
        case Problem::redundant_import: return fmt::format("import {} changes nothing", finding.subject);
        case Problem::add_import: return fmt::format("{} should be imported", finding.subject);
        case Problem::unsorted_imports: return "imports are not sorted";
        case Problem::import_style: return std::string(finding.subject);
    }
    return {};
}

std::string apply_edits(std::string_view source, std::vector<Edit> edits) {
    std::ranges::sort(edits, {}, [](const Edit& edit) { return std::pair(edit.span.begin, edit.span.end); });
    std::string result;
    result.reserve(source.size() + edits.size() * 32);
    const Edit* previous = nullptr;
    Offset copied = 0;
    for (const Edit& edit : edits) {
        if (edit.span.begin < copied || (previous != nullptr && previous->span == edit.span)) {
            throw SourceError(edit.span.begin, "internal error: two edits overlap");
        }
        result.append(Span{copied, edit.span.begin}.in(source)).append(edit.text);
        copied = edit.span.end;
        previous = &edit;
    }
    return result.append(source.substr(copied));
}

}  // namespace phpfqn
