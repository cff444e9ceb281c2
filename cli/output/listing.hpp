// The output of `--list`.
#pragma once

#include <functional>

#include "cli/options/settings.hpp"
#include "resolver/resolved_file.hpp"

namespace phpfqn {

/// One line for each reference. `keep_reason_of` takes a reference's position in the file's list.
std::string list_references(Format format, std::string_view path, std::string_view source, const ResolvedFile& file,
                            const std::function<KeepReason(std::size_t)>& keep_reason_of);

}  // namespace phpfqn
