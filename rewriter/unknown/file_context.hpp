// What a search for unknown names needs to know of a file's place in its project.
#pragma once

#include <map>

#include "rewriter/project/placement.hpp"
#include "rewriter/unknown/baseline.hpp"

namespace phpfqn {

/// What supplies names at run time that the index cannot see.
struct RuntimeFacts {
    std::optional<std::string> absent_host{};    ///< The application that loads the project, such as WordPress.
    std::vector<std::string> known{};            ///< Globs, as for `--known`: a framework's aliases.
    std::vector<std::string> extensions{};       ///< Those that composer.json names, without `ext-`.
    std::vector<std::string> unseen_vendors{};   ///< The first segments of names in a Phar or in an absent package.
    std::vector<std::string> absent_packages{};  ///< As `toolbar` for `acme/tool-bar`, which is not installed.
    std::vector<std::string> installed_namespaces{};  ///< Those that the installed packages map.
    bool lacks_dependencies = false;                  ///< Packages are required, and Composer has installed none.
    bool has_unseen_code = false;  ///< The project uses many global classes and functions that nothing declares.
    std::map<std::string, std::size_t> unseen_by_prefix{};  ///< How many of those start with each prefix.
    Digest digest = 0;                                      ///< Of all the above.

    [[nodiscard]] bool may_be_of_absent_package(Symbol symbol) const {
        return is_one_of_ignoring_case(first_segment(symbol.name), absent_packages);
    }
};

inline const RuntimeFacts no_runtime_facts{};

struct FileContext {
    std::string_view path{};

    /// See `Placement::is_own_name`.
    std::function<std::optional<bool>(std::string_view)> is_own_name = [](std::string_view /*name*/) {
        return std::nullopt;
    };

    const RuntimeFacts* facts = &no_runtime_facts;

    /// Finds a class that Composer would not load, given the full names of the file's classes.
    std::function<std::optional<Misplacement>(std::span<const std::string_view>)> find_misplaced{};

    /// The text of a file of the index, if it can be read.
    std::function<std::optional<std::string>(std::string_view)> read{};

    /// With one, every unknown name that it lacks is reported.
    const Baseline* baseline = nullptr;

    /// With `--verify-merge`: the base of the merge that made the file, and then each parent.
    std::span<const std::string_view> texts_before_merge{};
};

}  // namespace phpfqn
