// A Composer package: its autoload maps, what it requires, and what is installed for it.
#pragma once

#include <set>

#include "grammar/text/prefix_index.hpp"
#include "resolver/index/symbol_index.hpp"
#include "rewriter/conventions/file_kinds.hpp"
#include "rewriter/conventions/frameworks.hpp"

namespace phpfqn {

enum class AutoloadKind : std::uint8_t { psr_4, psr_0, classmap, files };

struct Autoload {
    AutoloadKind kind = AutoloadKind::files;
    Purpose purpose = Purpose::production;
    std::string prefix;                       ///< The namespace of a PSR map, as written.
    std::string path;                         ///< The real one. That of a classmap may hold `*`.
    std::optional<std::string> target_dir{};  ///< For PSR-0: the folders of a class's path that the package stands for.
    std::vector<std::string> exclusions{};    ///< For a classmap: the paths of `exclude-from-classmap`, with any `*`.

    [[nodiscard]] bool covers(std::string_view file) const;
    [[nodiscard]] bool is_map() const { return kind == AutoloadKind::psr_4 || kind == AutoloadKind::psr_0; }

    /// Whether a classmap or a list of files loads the file, whatever it declares.
    [[nodiscard]] bool lists(std::string_view file) const;

    /// Where a PSR map puts a class.
    [[nodiscard]] std::optional<std::string> path_for(std::string_view class_name) const;

    /// PSR-0 finds both `A\B` and `A_B` in `A/B.php`. If a model is given, the name is written as that one is.
    [[nodiscard]] std::optional<std::string> class_for(std::string_view file,
                                                       std::optional<std::string_view> model = {}) const;
};

struct Package {
    std::string folder;
    std::string manifest{};
    std::optional<std::string> name{};
    std::string type = "library";
    std::vector<Autoload> autoloads{};
    std::vector<std::string> provisions{};    ///< What it replaces or provides itself.
    std::vector<std::string> requirements{};  ///< For production and for development.
    std::vector<std::string> suggestions{};
    std::vector<std::string> aliases{};          ///< Those that it announces to a framework.
    std::vector<const Framework*> frameworks{};  ///< Those that it `uses`.
    std::string vendor_folder{};
    std::string bin_folder{};

    // From `index_autoloads`. Without them, every entry is tried.
    PrefixIndex autoloads_by_path{};
    PrefixIndex autoloads_by_prefix{};
    Digest digest_of_autoloads = 0;

    void index_autoloads();

    /// The entries that may cover a file, or whose prefix may start a class's name, in their order.
    [[nodiscard]] std::vector<const Autoload*> autoloads_around(std::string_view file) const;
    [[nodiscard]] std::vector<const Autoload*> autoloads_for(std::string_view class_name) const;

    /// The entry of the framework's packages that a requirement starts with, if there is one.
    [[nodiscard]] std::optional<std::string_view> requirement_for(const Framework& framework) const;

    /// Whether the package requires the framework, is a part of it, or is one of its plugins.
    [[nodiscard]] bool uses(const Framework& framework) const;

    /// Whether one of its maps looks for a class in a file.
    [[nodiscard]] bool finds(std::string_view class_name, const std::string& file) const;

    /// What the most specific entry that covers a file says. Production wins a tie.
    [[nodiscard]] std::optional<Purpose> purpose_of(std::string_view file) const;
};

/// The nearest package first.
using PackageChain = std::vector<const Package*>;

/// What Composer has installed for a package, as `vendor/composer/installed.json` records it.
struct Dependencies {
    std::set<std::string> names{};    ///< Of the packages that are there, and of those that they replace or provide.
    std::set<std::string> folders{};  ///< The vendor and bin folders, and each package that was installed elsewhere.
    std::vector<std::string> autoloaded_files{};
    std::vector<std::string> namespaces{};  ///< Those that their PSR-4 maps have, each with a final backslash.
    std::vector<std::string> aliases{};     ///< Those that the packages announce to a framework.
    std::vector<std::string> missing{};  ///< The required packages that are not installed, and then the suggested ones.

    [[nodiscard]] std::optional<std::string> first_missing_for(const Package& package) const {
        return missing.empty() || !is_one_of(missing.front(), package.requirements) ? std::nullopt
                                                                                    : std::optional(missing.front());
    }
};

/// Whether a relative path has a folder with one of the names, in any letter case.
bool lies_below(std::string_view path, std::span<const std::string_view> folder_names);

/// Whether a relative path lies below a folder named test, spec, stub, mock or fixture.
bool lies_in_test_folder(std::string_view path);

/// Whether a relative path lies below a folder named vendor, other than one in which a framework keeps the project's
/// files.
bool lies_in_vendor(std::string_view path);

/// The same for the folder itself, by any path to it.
bool is_vendor_folder(std::string_view folder);

}  // namespace phpfqn
