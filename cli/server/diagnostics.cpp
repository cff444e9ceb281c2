#include "cli/server/diagnostics.hpp"

#include <ranges>

#include "cli/server/features.hpp"

namespace phpfqn {
namespace {

/// Moves the places of findings from one text to the next, taking all that differs for one edit.
void follow_edit(std::span<Diagnostic> findings, std::string_view before, std::string_view after) {
    const auto same_start = to_offset(std::ranges::mismatch(before, after).in1 - before.begin());
    const auto old_rest = std::views::reverse(before.substr(same_start));
    const auto new_rest = std::views::reverse(after.substr(same_start));
    const auto same_end = to_offset(std::ranges::mismatch(old_rest, new_rest).in1 - old_rest.begin());
    const Offset old_end = to_offset(before.size()) - same_end;
    const Offset new_end = to_offset(after.size()) - same_end;
    const auto moved = [&](Offset offset) {
        return offset >= old_end ? offset - old_end + new_end : std::min(offset, new_end);
    };
    for (Diagnostic& finding : findings) {
        const Span span = finding.place.span.value_or(Span{});
        finding.place.span = span.end <= same_start ? span : Span{moved(span.begin), moved(span.end)};
    }
}

}  // namespace

// Syntax errors are not published: the editor's main PHP server reports them.
Json Diagnostics::items_for(const Document& document) {
    Record& record = by_uri_[document.uri];
    try {
        record.findings = findings_in(snapshot_.context_for(document, editor_.documents));
    } catch (const NoContext&) {
        record.findings.clear();
    } catch (const Failure&) {
        follow_edit(record.findings, record.text, document.text);  // Or they would flicker as the user types.
    }
    record.text = document.text;
    const Positions positions(document.text, editor_.capabilities.encoding);
    Json items = Json::array();
    for (const Diagnostic& finding : record.findings) {
        items.push_back(diagnostic_as_json(finding, positions, editor_.capabilities));
    }
    return items;
}

Json Diagnostics::pull(const Document& document) {
    Record& record = by_uri_[document.uri];
    record.sent = items_for(document);
    record.sent_version = document.version;
    return record.sent;
}

void Diagnostics::push(const Document& document) {
    if (editor_.capabilities.pulls_diagnostics || !snapshot_.knows(document) || marks_.contains(document.uri)) {
        return;
    }
    Json items = items_for(document);
    if (Record& record = by_uri_[document.uri]; record.sent != items || record.sent_version != document.version) {
        record.sent = std::move(items);
        record.sent_version = document.version;
        notify("textDocument/publishDiagnostics",
               {{"uri", document.uri}, {"version", document.version}, {"diagnostics", record.sent}});
    }
}

/// A problem with a line is marked there. It also gets a message, but only the first in a file that is not in view.
void Diagnostics::update_projects() {
    std::map<std::string, Json> marks;
    std::set<std::string> messages;
    for (const Diagnostic& each : snapshot_.diagnostics()) {
        const std::string message = editor_.documents.with_short_paths(described(each));
        bool is_news = messages.insert(message).second && !messages_.contains(message);
        if (each.place.path && each.place.range) {
            const std::string path = real_path(*each.place.path);
            const std::size_t line = each.place.range->begin.line - 1;
            const Json range{{"start", {{"line", line}, {"character", 0}}},
                             {"end", {{"line", line + 1}, {"character", 0}}}};
            marks[editor_.documents.uri_for(path)].push_back({{"range", range},
                                                              {"severity", each.severity == Severity::error ? 1 : 2},
                                                              {"source", "phpfqn"},
                                                              {"message", each.message}});
            is_news = ever_marked_.insert(path).second && editor_.documents.at_path(path) == nullptr;
        }
        if (is_news) {
            show(each.severity, message);
        }
    }
    for (const auto& [uri, items] : marks_) {
        marks.try_emplace(uri, Json::array());
    }
    for (const auto& [uri, items] : marks) {
        if (marks_[uri] != items) {
            notify("textDocument/publishDiagnostics", {{"uri", uri}, {"diagnostics", items}});
        }
    }
    marks_ = std::move(marks);
    messages_ = std::move(messages);
}

void Diagnostics::update() {
    update_projects();
    bool needs_refresh = false;
    for (const auto& [uri, document] : editor_.documents.all()) {
        if (!editor_.capabilities.pulls_diagnostics) {
            push(document);
        } else if (const Record& record = by_uri_[uri]; record.sent_version == document.version) {
            // A document that has changed since the last pull will be pulled anyway.
            const Json before = record.sent;
            needs_refresh = pull(document) != before || needs_refresh;
        }
    }
    if (needs_refresh && editor_.capabilities.refreshes_diagnostics) {
        ask("workspace/diagnostic/refresh", nullptr);
    }
}

void Diagnostics::close(const std::string& uri) {
    if (by_uri_.erase(uri) > 0 && !editor_.capabilities.pulls_diagnostics && !marks_.contains(uri)) {
        notify("textDocument/publishDiagnostics", {{"uri", uri}, {"diagnostics", Json::array()}});
    }
}

}  // namespace phpfqn
