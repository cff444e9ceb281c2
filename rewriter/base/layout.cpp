#include "rewriter/base/layout.hpp"

#include "grammar/php/scan.hpp"
#include "grammar/text/lines.hpp"

namespace phpfqn {
namespace {

bool has_marker(std::string_view comment, std::string_view marker) {
    const std::size_t found = comment.find(marker);
    const std::size_t end = found + marker.size();
    return found != std::string_view::npos &&
           (end == comment.size() || !(is_word_byte(comment[end]) || comment[end] == '-'));
}

/// Few files have a marker, and this tells so faster than a search of each comment, since `q` is rare.
bool may_have_markers(std::string_view source) { return has(source, "qn:"); }

}  // namespace

Layout::Layout(const SyntaxTree& tree) : tree_(tree) {
    if (!may_have_markers(tree.source)) {
        return;
    }
    const Lines lines(tree.source);
    for (const Span comment : tree.comments) {
        is_skipped_ = is_skipped_ || has_marker(text(comment), skip_marker);
        if (has_marker(text(comment), keep_marker)) {
            kept_lines_.push_back({lines.around(comment.begin).begin, lines.around(comment.end - 1).end});
        }
    }
}

bool Layout::is_kept(Span span) const { return touches_any(kept_lines_, span); }

Offset Layout::skip_blanks(Offset offset) const {
    while (offset < tree_.source.size() && is_blank(tree_.source[offset])) {
        ++offset;
    }
    return offset;
}

Offset Layout::skip_blanks_back(Offset offset) const {
    while (offset > 0 && is_blank(tree_.source[offset - 1])) {
        --offset;
    }
    return offset;
}

std::optional<Span> Layout::indent_before(Offset offset) const {
    const Offset begin = skip_blanks_back(offset);
    return begin > 0 && is_line_end(tree_.source[begin - 1]) ? std::optional(Span{begin, offset}) : std::nullopt;
}

std::optional<Span> Layout::line_end_after(Offset offset) const {
    const Offset begin = skip_blanks(offset);
    scan::Cursor c = scan::cursor_over(tree_.source.substr(begin));
    const Span line_end{begin, begin + to_offset(scan::take_line_end(c).size())};
    return !line_end.empty() || c.done() ? std::optional(line_end) : std::nullopt;
}

std::optional<Span> Layout::lines_of(Span span) const {
    const std::optional<Span> line_end = line_end_after(span.end);
    const bool starts_line = skip_blanks_back(span.begin) == 0 || indent_before(span.begin);
    return starts_line && line_end ? std::optional(Span{skip_blanks_back(span.begin), line_end->end}) : std::nullopt;
}

Offset Layout::skip_blank_lines(Offset offset) const {
    for (auto blank = line_end_after(offset); blank && !blank->empty(); blank = line_end_after(offset)) {
        offset = blank->end;
    }
    return offset;
}

bool Layout::follows_blank_line(Offset line_start) const {
    const bool is_crlf = text({0, line_start}).ends_with("\r\n");
    return indent_before(line_start - (is_crlf ? 2 : 1)).has_value();
}

std::string_view Layout::line_end_near(Offset offset) const {
    const std::string_view source = tree_.source;
    std::size_t at = source.substr(0, offset).find_last_of("\r\n");
    if (at == std::string_view::npos) {
        at = source.find_first_of("\r\n");
    } else if (source.substr(0, at + 1).ends_with("\r\n")) {
        --at;
    }
    if (at == std::string_view::npos) {
        return "\n";
    }
    scan::Cursor c = scan::cursor_over(source.substr(at));
    return scan::take_line_end(c);
}

bool Layout::are_adjacent(Offset end, Offset begin) const {
    const std::optional<Span> line_end = line_end_after(end);
    return skip_blanks(line_end ? line_end->end : end) >= begin;
}

bool Layout::opens_file(Span comment) const {
    return comment == tree_.comments.front() &&
           is_only_space({std::min(tree_.nodes.front().span.end, comment.begin), comment.begin});
}

}  // namespace phpfqn
