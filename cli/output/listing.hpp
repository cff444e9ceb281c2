// The output of `--list`.
#pragma once

#include "cli/options/settings.hpp"
#include "resolver/resolved_file.hpp"

namespace phpfqn {

/// One line for each reference. The reasons are in the order of the references.
std::string list_references(Format format, std::string_view path, std::string_view source, const ResolvedFile& file,
                            std::span<const std::optional<std::string_view>> reasons_to_keep);

}  // namespace phpfqn
