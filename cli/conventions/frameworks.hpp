// What phpfqn knows of frameworks, libraries and coding standards. No other code names one.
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

struct Framework {
    std::vector<std::string_view> packages;  ///< It is in use if composer.json requires a name that starts with one.
    std::optional<std::string_view> style{};
    std::optional<StyleFile> style_file{};
    std::vector<Preset> presets{};
    std::vector<std::string> functions_to_keep{};
    std::vector<std::string_view> php_endings{};         ///< Of its PHP files. They are indexed in any project.
    std::vector<std::string_view> generated_folders{};   ///< `--init` leaves them out in any project.
    std::vector<std::string_view> own_vendor_folders{};  ///< They are named `vendor`, and hold no dependencies.
    std::optional<std::string_view> clears_caches{};     ///< The command, since its caches hold names of classes.
};

std::span<const Style> all_styles();

/// Of two that have a style, the earlier one wins.
std::span<const Framework> all_frameworks();

}  // namespace phpfqn
