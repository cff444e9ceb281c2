// Patterns with the syntax of .gitignore.
#pragma once

#include <cstdint>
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

    [[nodiscard]] bool empty() const { return patterns_.empty(); }

    /// Whether a relative path matches, or a folder above it does.
    [[nodiscard]] bool covers(std::string_view path, EntryType type) const;

private:
    struct Pattern {
        std::vector<std::string> segments;
        bool is_negated = false;
        bool folders_only = false;
    };

    std::vector<Pattern> patterns_;
};

}  // namespace phpfqn
