// The output of `--list`.
#pragma once

#include <functional>

#include "cli/options/settings.hpp"
#include "resolver/resolved_file.hpp"

namespace phpfqn {

/// One line for each reference. `reason_to_stay` takes a reference's position, and may return nothing.
std::string list_references(Format format, std::string_view path, std::string_view source, const ResolvedFile& file,
                            const std::function<std::string_view(std::size_t)>& reason_to_stay);

}  // namespace phpfqn
