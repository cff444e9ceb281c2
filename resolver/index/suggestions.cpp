#include "resolver/index/suggestions.hpp"

#include <fmt/format.h>

#include <numeric>
#include <vector>

#include "grammar/text/text.hpp"

namespace phpfqn {

std::size_t edit_distance(std::string_view a, std::string_view b) {
    // The table's last three rows. Two bytes that have changed places are one error.
    std::vector<std::size_t> before(b.size() + 1);
    std::vector<std::size_t> above(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (std::size_t i = 1; i <= a.size(); ++i) {
        std::swap(before, above);
        std::swap(above, row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min(
                {above[j - 1] + (to_lower(a[i - 1]) == to_lower(b[j - 1]) ? 0 : 1), above[j] + 1, row[j - 1] + 1});
            if (i > 1 && j > 1 && to_lower(a[i - 1]) == to_lower(b[j - 2]) &&
                to_lower(a[i - 2]) == to_lower(b[j - 1])) {
                row[j] = std::min(row[j], before[j - 2] + 1);
            }
        }
    }
    return row.back();
}

bool is_within(std::size_t errors, std::string_view a, std::string_view b) {
    const auto same = static_cast<std::size_t>(std::ranges::mismatch(a, b, {}, to_lower, to_lower).in1 - a.begin());
    a.remove_prefix(same);
    b.remove_prefix(same);
    if (errors == 0 || a.empty() || b.empty()) {
        return a.size() + b.size() <= errors;
    }
    const bool are_swapped =
        a.size() > 1 && b.size() > 1 && to_lower(a[0]) == to_lower(b[1]) && to_lower(a[1]) == to_lower(b[0]);
    return is_within(errors - 1, a.substr(1), b.substr(1)) || is_within(errors - 1, a.substr(1), b) ||
           is_within(errors - 1, a, b.substr(1)) || (are_swapped && is_within(errors - 1, a.substr(2), b.substr(2)));
}

std::string_view nearest(std::string_view word, std::span<const std::string_view> candidates) {
    return std::ranges::min(candidates, {}, [word](std::string_view each) { return edit_distance(word, each); });
}

std::string suggest(std::string_view word, std::span<const std::string_view> candidates) {
    return fmt::format("; did you mean '{}'?", nearest(word, candidates));
}

}  // namespace phpfqn
