#include "cli/options/styles.hpp"

namespace phpfqn {
namespace {

struct Style {
    std::string_view name;
    std::vector<std::pair<std::string_view, Values>> options;
};

const std::vector<Style>& all_styles() {
    static const Values not_phpdoc{"class", "function", "constant"};
    // clang-format off
    static const std::vector<Style> styles{
        {"none", {}},
        {"per", {{"sort", {"none"}}, {"groups", {"split-lists"}}}},
        {"symfony", {{"global-classes", {"namespaced"}}, {"global-functions", {"optimized-only"}}, {"global-constants", {"built-in"}}}},
        {"laravel", {{"kind-order", {"constant", "class", "function"}}, {"kinds", not_phpdoc}}},
        {"doctrine", {{"global-classes", {"import"}}, {"global-functions", {"import"}}, {"global-constants", {"import"}}, {"keep-links", {"true"}}}},
        {"drupal", {{"kind-order", {"none"}}, {"sort", {"none"}}, {"kinds", not_phpdoc}}},
    };
    // clang-format on
    return styles;
}

}  // namespace

std::vector<std::string_view> style_names() {
    std::vector<std::string_view> names;
    std::ranges::transform(all_styles(), std::back_inserter(names), &Style::name);
    return names;
}

Layer layer_of_style(std::string_view name) {
    Layer layer;
    for (const auto& [option, values] : std::ranges::find(all_styles(), name, &Style::name)->options) {
        layer.push_back({&option_named(option), values});
    }
    return layer;
}

}  // namespace phpfqn
