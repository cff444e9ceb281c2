// Paths as `file:` URIs, and back.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace phpfqn {

/// A relative path gives a relative reference.
std::string uri_of(std::string_view path);

/// An absolute path, with its links unresolved. Nothing for another scheme.
std::optional<std::string> path_of_uri(std::string_view uri);

}  // namespace phpfqn
