// Paths as bytes. All but those shown to the user are absolute, with symbolic links resolved.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace phpfqn {

/// The part that exists has its symbolic links resolved.
std::string real_path(const std::string& path);

const std::string& current_folder();

std::string join_path(std::string_view folder, std::string_view name);
std::string parent_of(std::string_view path);
inline std::string_view name_of(std::string_view path) { return path.substr(path.rfind('/') + 1); }

/// The rest of `path` below `folder`: empty for the folder itself, and nothing if it lies elsewhere.
std::optional<std::string_view> path_below(std::string_view folder, std::string_view path);

/// A real path as the user would type it from a folder, or from the current one.
std::string path_from(const std::string& folder, const std::string& path);
std::string relative_to_current(const std::string& path);

bool exists(const std::string& path);
bool is_folder(const std::string& path);

/// `folder` or the nearest folder above it that holds `name`.
std::optional<std::string> find_upwards(std::string folder, std::string_view name);

}  // namespace phpfqn
