// Recognizes the names of PHP extensions that the table of built-ins lacks, by how they start.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "resolver/index/names.hpp"

namespace phpfqn {

/// The well-known extension that a global name seems to be of.
std::optional<std::string_view> extension_by_prefix(Symbol global);

/// For an extension that is required: `oci8` has `oci_connect` and `OCILob`, and `ds` has `Ds\Map`.
bool is_of_extension(Symbol symbol, std::string_view extension);

}  // namespace phpfqn
