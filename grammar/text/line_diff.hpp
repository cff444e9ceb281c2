// The difference of two lists of lines.
#pragma once

#include <vector>

#include "grammar/text/text.hpp"

namespace phpfqn {

using LineList = std::vector<std::string_view>;

/// Lines of the old text, and the lines of the new one that stand for them.
struct Region {
    Span old_lines;
    Span new_lines;
};

/// Each line with its end. As for git, only LF ends a line.
LineList split_lines(std::string_view text);

/// In order, with equal lines between them.
std::vector<Region> changed_regions(const LineList& before, const LineList& after);

}  // namespace phpfqn
