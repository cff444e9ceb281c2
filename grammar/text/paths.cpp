#include "grammar/text/paths.hpp"

#include <algorithm>

namespace phpfqn {
namespace {

constexpr bool has_drives = PHPFQN_HAS_DRIVES == 1;  // The build sets it for Windows.

}  // namespace

std::string plain_path(std::string_view relative, std::string folder) {
    while (!relative.empty()) {
        const std::string_view name = relative.substr(0, relative.find('/'));
        relative.remove_prefix(std::min(name.size() + 1, relative.size()));
        folder = name == ".." ? parent_of(folder) : join_path(folder, name == "." ? "" : name);
    }
    return folder;
}

std::string with_slashes(std::string typed) {
    if constexpr (has_drives) {
        std::ranges::replace(typed, '\\', '/');
    }
    return typed;
}

std::string_view root_of(std::string_view path) {
    if constexpr (!has_drives) {
        return path.substr(0, path.starts_with('/') ? 1 : 0);
    }
    if (path.starts_with("//")) {
        const std::size_t share = std::min(path.find('/', 2), path.size() - 1);
        return path.substr(0, std::min(path.find('/', share + 1), path.size() - 1) + 1);
    }
    return path.substr(0, path.size() > 2 && path.substr(1, 2) == ":/" ? 3 : 0);
}

std::string join_path(std::string_view folder, std::string_view name) {
    std::string path;
    path.reserve(folder.size() + 1 + name.size());
    path += folder;
    if (!folder.empty() && !folder.ends_with('/') && !name.empty()) {
        path += '/';
    }
    path += name;
    return path;
}

std::string parent_of(std::string_view path) {
    const std::size_t slash = path.rfind('/');
    return std::string(path.substr(0, std::max(slash == std::string_view::npos ? 0 : slash, root_of(path).size())));
}

std::optional<std::string_view> path_below(std::string_view folder, std::string_view path) {
    if (!path.starts_with(folder)) {
        return std::nullopt;
    }
    path.remove_prefix(folder.size());
    if (path.empty() || folder.ends_with('/')) {
        return path;
    }
    return path.starts_with('/') ? std::optional(path.substr(1)) : std::nullopt;
}

std::string common_start(std::string a, std::string_view b) {
    while (!path_below(a, b) && a != root_of(a)) {
        a = parent_of(a);
    }
    return a;
}

std::string path_from(const std::string& base, const std::string& path) {
    if (root_of(base) != root_of(path)) {
        return path;
    }
    std::string up;
    for (std::string above = base;; above = parent_of(above), up = join_path(up, "..")) {
        if (const std::optional<std::string_view> rest = path_below(above, path)) {
            return up.empty() && rest->empty() ? "." : join_path(up, *rest);
        }
    }
}

}  // namespace phpfqn
