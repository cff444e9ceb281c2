// Recognizes the names of PHP extensions that the table of built-ins lacks, by how they start.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "resolver/index/names.hpp"

namespace phpfqn {

/// The extension that a global name seems to be of: a well-known one, or else one of the others.
std::optional<std::string> extension_by_prefix(Symbol global, std::span<const std::string> others);

/// For an extension that is required: `oci8` has `oci_connect` and `OCILob`, and `ds` has `Ds\Map`.
bool is_of_extension(Symbol symbol, std::string_view extension);

}  // namespace phpfqn
