// What the system says of paths. All but those shown to the user are absolute, with symbolic links resolved.
// A path counts as absent only if the system says so. Any other failure is thrown, with the path as its place.
#pragma once

#include "grammar/text/paths.hpp"

namespace phpfqn {

/// The part that exists has its symbolic links resolved.
std::string real_path(const std::string& path);

/// The real path of one that may be relative to a folder.
std::string real_path(const std::string& path, std::string_view folder);

const std::string& current_folder();

std::string relative_to_current(const std::string& path);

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
