// What phpfqn knows of frameworks, libraries and coding standards.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace phpfqn {

/// An option by its long name, with its values as a user would give them.
struct OptionValues {
    std::string_view option;
    std::vector<std::string> values;
};

/// What `--style` stands for.
struct Style {
    std::string_view name;
    std::vector<OptionValues> options;
};

/// An option that `--init` sets, and why, as the end of a sentence.
struct Preset {
    OptionValues setting;
    std::string_view reason;
};

/// A formatter's JSON file that names a style.
struct StyleFile {
    std::string_view name;
    std::string_view key;
    std::string_view default_value;
    std::vector<std::pair<std::string_view, std::string_view>> other_names{};  ///< Its name for a style, and ours.
};

/// The global aliases that a framework makes for classes.
struct Aliases {
    std::vector<std::string> own;  ///< Globs, as for `--known`.
    std::string_view file;         ///< A PHP file with more of them, as the keys of an array under `aliases`.
    std::string_view extra_key;    ///< Packages announce theirs in composer.json, under `extra.KEY.aliases`.
};

/// An application that loads plugins, and is usually not in their repositories.
struct Host {
    std::string_view name;
    std::vector<std::string_view> package_types;  ///< What the `type` of a plugin's composer.json starts with.
    std::string_view symbol;  ///< A class or function that is declared if the host or its stubs are there.
    std::vector<std::string_view> marks{};       ///< Text near the top of a plugin's file.
    std::optional<std::string_view> manifest{};  ///< A file in the root of each plugin.
};

/// The names that a package finds or replaces only as they are written. No mode gives them another spelling.
struct PackageRule {
    std::string_view reason;                   ///< For `--list`, as the end of a sentence.
    std::optional<std::string_view> marker{};  ///< A class that shows the package, however it got into the project.
    std::vector<std::string> functions{};      ///< Globs, as for `--keep`.
    std::vector<std::string> classes{};
    bool covers_arguments = false;  ///< The classes in the arguments of those functions stay too.
    bool covers_phpdoc = false;
    /// If there are any, the package can mock each function that a test names. These words show code that calls it.
    std::vector<std::string_view> mocking_words{};
};

/// From the name of a class to what a framework makes of it. `<a>` stands for one segment, and `{a}` for one or more.
struct Derivation {
    std::string_view pattern;
    std::string_view result{};
};

/// A link that a framework derives from the name of a class. A move breaks it if no derivation gives the same as
/// before.
struct Convention {
    enum class Link : std::uint8_t {
        implicit,    ///< Nothing in the project shows it, so the class itself is listed.
        companion,   ///< The result is another class.
        tag,         ///< The result is written as in `shop.cart-total`, after one of `tag_starts` and any quote.
        as_written,  ///< The same, but as in `App.Models.User`.
    };

    std::string_view reason;  ///< With `{}` for the class.
    std::vector<Derivation> derivations;
    Link link = Link::implicit;
    std::vector<std::string_view> tag_starts{};
    std::vector<std::string_view>
        only_with{};                         ///< The class must have or inherit one of these tokens, if there are any.
    std::vector<std::string_view> unless{};  ///< It must have none of these.
};

struct Framework {
    /// It is in use if a composer.json has or requires a name that starts with one of these.
    std::vector<std::string_view> packages;
    std::vector<std::string_view> package_types{};  ///< Or if its `type` starts with one of these.
    std::optional<std::string_view> style{};
    std::optional<StyleFile> style_file{};
    std::vector<Preset> presets{};
    std::optional<PackageRule> rule{};
    std::vector<std::string_view> php_endings{};         ///< Of its PHP files. They are indexed in any project.
    std::vector<std::string_view> generated_folders{};   ///< `--init` leaves them out in any project.
    std::vector<std::string_view> own_vendor_folders{};  ///< They are named `vendor`, and hold no dependencies.
    std::vector<std::string> generated_names{};      ///< Globs for the classes that it generates when they are needed.
    std::vector<std::string_view> cache_commands{};  ///< They clear its caches, which hold names of classes.
    std::optional<Aliases> aliases{};
    std::vector<Convention> conventions{};
    std::optional<std::string_view> class_column{};  ///< How the name of a column ends that holds names of classes.
};

std::span<const Style> all_styles();

std::span<const Host> all_hosts();

/// Of two that have a style, the earlier one wins.
std::span<const Framework> all_frameworks();

}  // namespace phpfqn
