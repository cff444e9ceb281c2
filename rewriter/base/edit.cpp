#include "rewriter/base/edit.hpp"

#include "grammar/text/lines.hpp"

namespace phpfqn {
namespace {

void sort_by_span(std::vector<Edit>& edits) {
    std::ranges::sort(edits, {}, [](const Edit& edit) { return std::pair(edit.span.begin, edit.span.end); });
}

/// An editor has no position within a character, or within CRLF.
bool can_split(std::string_view text, std::size_t at) {
    return at == 0 || at == text.size() || !(is_utf8_continuation(text[at]) || text.substr(at - 1, 2) == "\r\n");
}

Edit trimmed(std::string_view source, Edit edit) {
    std::string_view old = edit.span.in(source);
    auto head = static_cast<std::size_t>(std::ranges::mismatch(old, edit.text).in1 - old.begin());
    while (!can_split(old, head) || !can_split(edit.text, head)) {
        --head;
    }
    old.remove_prefix(head);
    const std::string_view text = edit.text.substr(head);
    auto tail = static_cast<std::size_t>(
        std::ranges::mismatch(old.rbegin(), old.rend(), text.rbegin(), text.rend()).in1 - old.rbegin());
    while (!can_split(old, old.size() - tail) || !can_split(text, text.size() - tail)) {
        --tail;
    }
    return {{edit.span.begin + to_offset(head), edit.span.end - to_offset(tail)}, text.substr(0, text.size() - tail)};
}

}  // namespace

void Changes::add(Change change, std::span<const Edit> its_edits) {
    change.first_edit = to_offset(edits.size());
    change.edit_count = to_offset(its_edits.size());
    list.push_back(change);
    edits.insert(edits.end(), its_edits.begin(), its_edits.end());
}

std::vector<Diagnostic> Changes::findings() const {
    std::vector<Diagnostic> all;
    all.reserve(list.size());
    for (const Change& change : list) {
        Diagnostic& added = all.emplace_back(finding(change.code, change.place, change.subject, change.result));
        for (const Edit& edit : edits_of(change)) {
            added.fix.push_back({edit.span, std::string(edit.text)});
        }
    }
    return all;
}

void Changes::keep_in(Arena& arena) {
    for (Edit& edit : edits) {
        edit.text = arena.keep(edit.text);
    }
    for (Change& change : list) {
        change.subject = arena.keep(change.subject);
        change.result = arena.keep(change.result);
    }
}

std::vector<TextEdit> smallest_edits(std::string_view source, std::vector<Edit> edits) {
    sort_by_span(edits);
    std::vector<TextEdit> smallest;
    for (const Edit& edit : edits) {
        const auto [span, text] = trimmed(source, edit);
        // Editors disagree on the order of edits that touch.
        if (!smallest.empty() && smallest.back().span.end == span.begin) {
            smallest.back().span.end = span.end;
            smallest.back().text += text;
        } else if (!span.empty() || !text.empty()) {
            smallest.push_back({span, std::string(text)});
        }
    }
    return smallest;
}

std::string apply_edits(std::string_view source, std::vector<Edit> edits) {
    sort_by_span(edits);
    std::string result;
    result.reserve(source.size() + edits.size() * 32);
    const Edit* previous = nullptr;
    Offset copied = 0;
    for (const Edit& edit : edits) {
        if (edit.span.begin < copied || (previous != nullptr && previous->span == edit.span)) {
            throw ResultCheckError("two edits overlap", at_offset(edit.span.begin));
        }
        result.append(Span{copied, edit.span.begin}.in(source)).append(edit.text);
        copied = edit.span.end;
        previous = &edit;
    }
    return result.append(source.substr(copied));
}

}  // namespace phpfqn
