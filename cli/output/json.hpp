// JSON whose keys keep the order in which they are written.
#pragma once

#include <nlohmann/json.hpp>

namespace phpfqn {

using Json = nlohmann::ordered_json;

}  // namespace phpfqn
