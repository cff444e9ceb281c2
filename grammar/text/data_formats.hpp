// Finds the literals of JSON, XML and YAML. A broken file gives those that a reader would see before it gives up.
#pragma once

#include "grammar/text/literals.hpp"

namespace phpfqn {

/// A file of any other format is one plain literal.
enum class DataFormat : std::uint8_t { other, json, xml, yaml };

/// In order. They include keys, comments and the text between XML's tags.
std::vector<Literal> literals_in(std::string_view source, DataFormat format);

}  // namespace phpfqn
