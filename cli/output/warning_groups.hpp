// The warnings of a move, by cause, so that a few hundred of them fit on a screen.
#pragma once

#include "grammar/text/diagnostic.hpp"

namespace phpfqn {

struct GroupedWarnings {
    std::string text;
    std::size_t hidden = 0;
};

/// A heading with a count for each cause, the likeliest breaks first, and below it the first places that fit.
GroupedWarnings group_warnings(std::span<const Diagnostic> warnings, std::optional<std::size_t> most_lines);

}  // namespace phpfqn
