// Patterns with the syntax of .gitignore.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace phpfqn {

enum class EntryType : std::uint8_t { file, folder };

class PathPatterns {
public:
    PathPatterns() = default;
    explicit PathPatterns(std::span<const std::string> patterns);

    [[nodiscard]] bool empty() const {
        return std::ranges::all_of(patterns_, [](const Pattern& each) { return each.segments.empty(); });
    }

    /// Whether a relative path matches, or a folder above it does.
    [[nodiscard]] bool covers(std::string_view path, EntryType type) const;

    /// The positions of the patterns that may match a path or a folder above it, sorted.
    [[nodiscard]] std::vector<std::size_t> candidates_for(std::string_view path) const;

private:
    struct Pattern {
        std::vector<std::string> segments;
        bool is_negated = false;
        bool folders_only = false;
    };

    std::vector<Pattern> patterns_;

    /// Each pattern under one of its segments that has no wildcard, or else under the empty one.
    std::map<std::string, std::vector<std::size_t>, std::less<>> by_segment_;
};

}  // namespace phpfqn
