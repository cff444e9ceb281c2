// Arithmetic on paths, which asks the system nothing. A path is bytes, or UTF-8 on Windows, with forward slashes.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace phpfqn {

/// A relative path from a folder, without `.` and `..`. The system is not asked.
std::string plain_path(std::string_view relative, std::string folder);

/// On Windows either slash separates folders, and this writes the forward one.
std::string with_slashes(std::string typed);

/// The leading `/`, `C:/` or `//server/share/` of an absolute path, and else nothing.
std::string_view root_of(std::string_view path);

std::string join_path(std::string_view folder, std::string_view name);
std::string parent_of(std::string_view path);
inline std::string_view name_of(std::string_view path) { return path.substr(path.rfind('/') + 1); }

/// A file's name without its folder and its last ending.
inline std::string_view stem_of(std::string_view path) { return name_of(path).substr(0, name_of(path).rfind('.')); }

/// The rest of `path` below `folder`: empty for the folder itself, and nothing if it lies elsewhere.
std::optional<std::string_view> path_below(std::string_view folder, std::string_view path);

/// The deepest path that holds both, or the root of the first.
std::string common_start(std::string a, std::string_view b);

/// A real path as the user would type it from a folder.
std::string path_from(const std::string& base, const std::string& path);

enum class EntryKind : std::uint8_t { file, folder, link, other };

}  // namespace phpfqn
