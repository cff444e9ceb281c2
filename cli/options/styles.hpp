// The common styles. Each is a layer of ordinary options, so no other code asks which one is on.
#pragma once

#include "cli/options/settings.hpp"

namespace phpfqn {

std::vector<std::string_view> style_names();

/// The options that a style sets. The name must be one of `style_names`.
Layer layer_of_style(std::string_view name);

}  // namespace phpfqn
