#include "resolver/suggestions.hpp"

#include <fmt/format.h>

#include <numeric>
#include <vector>

#include "grammar/text.hpp"

namespace phpfqn {

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (const char c : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replaced = diagonal + (to_lower(c) == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

std::string_view nearest(std::string_view word, std::span<const std::string_view> candidates) {
    return std::ranges::min(candidates, {}, [word](std::string_view each) { return edit_distance(word, each); });
}

std::string suggest(std::string_view word, std::span<const std::string_view> candidates) {
    return fmt::format("; did you mean '{}'?", nearest(word, candidates));
}

}  // namespace phpfqn
