// Limits on the nesting of settings files. Their libraries recurse, so a deeper file would overflow the stack.
#pragma once

#include <string_view>

namespace phpfqn {

// Each throws Error, which names the limit. A malformed text is left to the library.
void refuse_deep_json(std::string_view text);
void refuse_deep_xml(std::string_view text);

/// Each part of a dotted key is a level.
void refuse_deep_toml(std::string_view text);

}  // namespace phpfqn
