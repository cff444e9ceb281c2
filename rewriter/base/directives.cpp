#include "rewriter/base/directives.hpp"

#include "grammar/php/scan.hpp"
#include "grammar/text/lines.hpp"

namespace phpfqn {
namespace {

/// What a directive applies to.
enum class Extent : std::uint8_t { none, region, previous_line, line_after_next, next_line, this_or_next_line };

struct Directive {
    std::string_view text;  ///< In lower case. The first row that a comment holds decides.
    Extent extent;
};

/// A directive for a whole file counts as a region, so that it is never moved or removed with an import.
constexpr auto directives = std::to_array<Directive>({
    // PHP_CodeSniffer
    {"phpcs:disable", Extent::region},
    {"phpcs:enable", Extent::region},
    {"phpcs:set", Extent::region},
    {"phpcs:ignorefile", Extent::region},
    {"@codingstandardsignorestart", Extent::region},
    {"@codingstandardsignoreend", Extent::region},
    {"@codingstandardsignorefile", Extent::region},
    {"@codingstandardschangesetting", Extent::region},
    {"@codingstandardsignoreline", Extent::next_line},
    {"phpcs:ignore", Extent::this_or_next_line},
    {"@phpcssuppress", Extent::this_or_next_line},
    // PHPStan
    {"@phpstan-ignore-next-line", Extent::next_line},
    {"@phpstan-ignore", Extent::this_or_next_line},
    // Psalm
    {"@psalm-suppress", Extent::this_or_next_line},
    // Phan
    {"@phan-file-suppress", Extent::region},
    {"@phan-suppress-previous-line", Extent::previous_line},
    {"@phan-suppress-next-next-line", Extent::line_after_next},
    {"@phan-suppress-next-line", Extent::next_line},
    {"@phan-suppress", Extent::this_or_next_line},
    {"@suppress", Extent::this_or_next_line},
    // Mago
    {"@mago-format-ignore-next", Extent::next_line},
    {"@mago-formatter-ignore-next", Extent::next_line},
    {"@mago-format", Extent::region},
    {"@mago-ignore", Extent::this_or_next_line},
    {"@mago-expect", Extent::this_or_next_line},
    // PhpStorm. Only a comment's first word can be `region`.
    {"@formatter:off", Extent::region},
    {"@formatter:on", Extent::region},
    {"<editor-fold", Extent::region},
    {"</editor-fold", Extent::region},
    {"\nregion ", Extent::region},
    {"\nendregion ", Extent::region},
    {"noinspection", Extent::this_or_next_line},
    // Coverage
    {"@codecoverageignorestart", Extent::region},
    {"@codecoverageignoreend", Extent::region},
    {"@codecoverageignore", Extent::this_or_next_line},
});

Extent extent_of(std::string_view comment) {
    std::string text = lower_case(comment.substr(std::min(comment.find_first_not_of("/#* \t"), comment.size())));
    std::ranges::replace_if(text, is_space, ' ');
    text = '\n' + text + ' ';
    const auto* const found =
        std::ranges::find_if(directives, [&text](Directive each) { return has(text, each.text); });
    return found == directives.end() ? Extent::none : found->extent;
}

/// The whole lines of a span, and some more above and below.
Span with_lines(std::string_view source, Span span, int above, int below) {
    Offset begin = start_of_line(source, span.begin);
    for (; above > 0 && begin > 0; --above) {
        begin = start_of_line(source, begin - (source.substr(0, begin).ends_with("\r\n") ? 2 : 1));
    }
    scan::Cursor c = scan::cursor_over(source.substr(span.end));
    while (c.seek<'\n', '\r'>(), below-- > 0) {
        scan::take_line_end(c);
    }
    return {begin, to_offset(c.at - source.data())};
}

}  // namespace

bool is_suppression(std::string_view comment) { return extent_of(comment) >= Extent::next_line; }

std::vector<Span> lines_with_wanted_full_names(const Layout& layout) {
    const std::string_view source = layout.tree().source;
    std::vector<Span> lines;
    for (const Span comment : layout.tree().comments) {
        const std::string_view text = layout.text(comment);
        if (!has(text, "phpcs:")) {
            continue;
        }
        const bool names_sniff = has(text, ".ReferenceUsedNamesOnly") || has(text, ".FullyQualifiedNamespace");
        const bool is_disabled = !lines.empty() && lines.back().end == source.size();
        if (is_disabled && has(text, "phpcs:enable")) {
            lines.back().end = comment.begin;
        } else if (!is_disabled && names_sniff && has(text, "phpcs:disable")) {
            lines.push_back({comment.begin, to_offset(source.size())});
        } else if (!is_disabled && names_sniff && has(text, "phpcs:ignore")) {
            lines.push_back(
                with_lines(source, comment, /*above=*/0, /*below=*/layout.indent_before(comment.begin) ? 1 : 0));
        }
    }
    return lines;
}

Directives::Directives(const Layout& layout, Span span) {
    const std::string_view source = layout.tree().source;
    const Span nearby = with_lines(source, span, /*above=*/2, /*below=*/1);
    const std::span<const Span> comments = layout.tree().comments_in({0, nearby.end});
    auto first = std::ranges::upper_bound(comments, nearby.begin, {}, &Span::end);
    while (first != comments.begin() &&
           layout.are_adjacent(std::prev(first)->end, first == comments.end() ? span.begin : first->begin)) {
        --first;
    }
    for (const Span comment : std::span(first, comments.end())) {
        const Extent extent = extent_of(layout.text(comment));
        if (extent == Extent::this_or_next_line ||
            (extent == Extent::next_line && layout.indent_before(comment.begin))) {
            suppressions_.push_back(comment.begin);
            suppressed_lines_.push_back(with_lines(source, comment, /*above=*/0, /*below=*/0));
        } else if (extent != Extent::none) {
            const int below = extent == Extent::line_after_next ? 2 : static_cast<int>(extent == Extent::next_line);
            Span lines = with_lines(source, comment, static_cast<int>(extent == Extent::previous_line), below);
            lines.end = std::max(lines.end, pinned_lines_.empty() ? 0 : pinned_lines_.back().end);
            pinned_lines_.push_back(lines);
        }
    }
}

bool Directives::pins(Span span) const { return touches_any(pinned_lines_, span); }

bool Directives::suppresses_line_of(Span span) const { return touches_any(suppressed_lines_, span); }

bool Directives::suppresses(Span span) const {
    const auto next = std::ranges::lower_bound(suppressions_, span.begin);
    return next != suppressions_.end() && *next < span.end;
}

}  // namespace phpfqn
