// What the configuration of a project's formatters says. None of their files is run.
#pragma once

#include <functional>

#include "rewriter/project/package.hpp"

namespace phpfqn {

struct Exclusion {
    /// Takes the path of a file from a folder that the formatter starts in, with a slash in front.
    std::function<bool(const std::string&)> matches;
    std::optional<std::string> pattern{};  ///< As in .gitignore. It may differ from the rule, so compare the two.
};

struct Formatter {
    std::string file;    ///< Its configuration.
    std::string folder;  ///< That of the package.
    std::set<std::string> read_files{};
    std::vector<std::string> starts{};  ///< Globs for the paths that it covers, below the package. None means all.
    bool matches_from_start = true;     ///< If not, its exclusions take paths from the package.
    std::vector<Exclusion> exclusions{};
    bool shortens_names = false;
    std::vector<std::string> unread{};  ///< The rules that only the formatter itself can evaluate.

    /// These take the path of a file below the package.
    [[nodiscard]] bool covers(const std::string& path) const;
    [[nodiscard]] bool is_excluded_by(const Exclusion& exclusion, const std::string& path) const;
};

/// Those of PHP_CodeSniffer, Pint and PHP-CS-Fixer that the package has set up.
std::vector<Formatter> formatters_of(const Package& package);

}  // namespace phpfqn
