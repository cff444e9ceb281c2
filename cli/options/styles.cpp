#include "cli/options/styles.hpp"

#include "rewriter/conventions/frameworks.hpp"

namespace phpfqn {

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
