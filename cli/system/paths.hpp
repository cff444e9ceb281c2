// Paths as bytes, or UTF-8 on Windows, with forward slashes.
// All but those shown to the user are absolute, with symbolic links resolved.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace phpfqn {

/// The part that exists has its symbolic links resolved.
std::string real_path(const std::string& path);

/// The real path of one that may be relative to a folder.
std::string real_path(const std::string& path, std::string_view folder);

/// A relative path from a folder, without `.` and `..`. The system is not asked.
std::string plain_path(std::string_view relative, std::string folder);

const std::string& current_folder();

/// On Windows either slash separates folders, and this writes the forward one.
std::string with_slashes(std::string typed);

/// The leading `/`, `C:/` or `//server/share/` of an absolute path, and else nothing.
std::string_view root_of(std::string_view path);

std::string join_path(std::string_view folder, std::string_view name);
std::string parent_of(std::string_view path);
inline std::string_view name_of(std::string_view path) { return path.substr(path.rfind('/') + 1); }

/// The rest of `path` below `folder`: empty for the folder itself, and nothing if it lies elsewhere.
std::optional<std::string_view> path_below(std::string_view folder, std::string_view path);

/// The deepest path that holds both, or the root of the first.
std::string common_start(std::string a, std::string_view b);

/// A real path as the user would type it from a folder, or from the current one.
std::string path_from(const std::string& base, const std::string& path);
std::string relative_to_current(const std::string& path);

enum class EntryKind : std::uint8_t { file, folder, link, other };

/// What is at a path, without following a link there.
std::optional<EntryKind> kind_of_entry(const std::string& path);

/// Whether anything is at a path, be it a link that leads nowhere.
inline bool exists(const std::string& path) { return kind_of_entry(path).has_value(); }

/// What a symbolic link says. Nothing for anything else.
std::optional<std::string> read_link(const std::string& path);

/// Whether a path is a folder, or a link to one.
bool is_folder(const std::string& path);

/// Whether a path is a regular file, and no link to one.
inline bool is_plain_file(const std::string& path) { return kind_of_entry(path) == EntryKind::file; }

/// A path as the disk spells it, where its file system ignores letter case. Links are not resolved.
std::string in_stored_case(const std::string& path);

/// Why a path cannot be reached, if it cannot.
std::optional<std::string> why_unreachable(const std::string& path);

/// Whether two real paths differ only in a letter case that their file system ignores.
bool are_one_file(const std::string& a, const std::string& b);

/// `folder` or the nearest folder above it that holds `name`.
std::optional<std::string> find_upwards(std::string folder, std::string_view name);

}  // namespace phpfqn
