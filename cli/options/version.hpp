// This release's number, and the ranges of versions that a project may require.
#pragma once

#include <string_view>

namespace phpfqn {

std::string_view program_version();

/// Whether a version meets conditions such as `>=0.2, <0.4`, which are written as for Ruff. Throws Error if they are
/// malformed.
bool meets(std::string_view version, std::string_view conditions);

}  // namespace phpfqn
