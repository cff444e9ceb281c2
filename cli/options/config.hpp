// The configuration file.
#pragma once

#include "cli/options/settings.hpp"
#include "grammar/text/path_patterns.hpp"

namespace phpfqn {

inline constexpr std::string_view config_name = "phpfqn.toml";

struct Override {
    PathPatterns paths;
    Layer layer;
};

struct Config {
    Layer layer;
    std::vector<Override> overrides;
    PathPatterns paths_of_overrides;               ///< All in one, to find the few that may match a path.
    std::vector<std::size_t> override_of_pattern;  ///< For each of those.

    /// The positions of the overrides that match a relative path, sorted.
    [[nodiscard]] std::vector<std::size_t> overrides_for(std::string_view path) const;
};

/// Throws Error, with the place in the file called `path`.
Config parse_config(std::string_view text, const std::string& path);

/// Strings as a TOML array: `["a", "b"]`.
std::string toml_list(std::span<const std::string> values);

/// An assignment as the TOML line `key = value`, with its line end.
std::string config_line(const Assignment& assignment);

}  // namespace phpfqn
