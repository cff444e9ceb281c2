#include "rewriter/base/edit.hpp"

namespace phpfqn {

void Changes::add(Finding finding, std::span<const Edit> its_edits) {
    finding.first_edit = to_offset(edits.size());
    finding.edit_count = to_offset(its_edits.size());
    findings.push_back(finding);
    edits.insert(edits.end(), its_edits.begin(), its_edits.end());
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
