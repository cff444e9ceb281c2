// Comments that instruct other tools, and that mean something else when they or the lines near them move.
#pragma once

#include "rewriter/base/layout.hpp"

namespace phpfqn {

/// Whether a comment tells a tool to accept its own line or the one below.
bool is_suppression(std::string_view comment);

/// The lines on which `phpcs:ignore` or `phpcs:disable` turns off, by name, a sniff that asks for imports. In order.
std::vector<Span> lines_with_wanted_full_names(const Layout& layout);

/// The directives on the lines of a span, and those near enough to reach them.
class Directives {
public:
    Directives(const Layout& layout, Span span);

    /// Whether the span touches a line that must not move: one that bounds a region, or that a directive counts to.
    [[nodiscard]] bool pins(Span span) const;

    /// Whether a suppression begins within the span.
    [[nodiscard]] bool suppresses(Span span) const;

    /// Whether a suppression stands on a line of the span.
    [[nodiscard]] bool suppresses_line_of(Span span) const;

private:
    std::vector<Span> pinned_lines_;
    std::vector<Span> suppressed_lines_;
    std::vector<Offset> suppressions_;
};

}  // namespace phpfqn
