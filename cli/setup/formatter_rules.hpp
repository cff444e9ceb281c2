// The two languages in which formatters exclude paths: PHP_CodeSniffer's patterns, and Symfony's Finder.
#pragma once

#include "cli/setup/formatters.hpp"

namespace phpfqn {

enum class FinderRule : std::uint8_t { exclude, not_path, not_name };

/// By the name of the Finder's method, which is also Pint's key.
inline constexpr std::array<std::pair<std::string_view, FinderRule>, 3> finder_rules{
    {{"exclude", FinderRule::exclude}, {"notPath", FinderRule::not_path}, {"notName", FinderRule::not_name}}};

// Each notes a rule that it cannot read in `unread`.
void add_finder_rule(FinderRule rule, std::string value, Formatter& formatter);
void add_code_sniffer_pattern(const std::string& pattern, bool is_relative, Formatter& formatter);

}  // namespace phpfqn
