#include "cli/system/paths.hpp"

#include <boost/filesystem/operations.hpp>

#include "cli/system/native.hpp"
#include "grammar/text/text.hpp"

namespace phpfqn {

namespace fs = boost::filesystem;

std::string real_path(const std::string& path) { return real_path(path, current_folder()); }

std::string real_path(const std::string& path, std::string_view folder) {
    const std::string typed = with_slashes(path);
    const bool lacks_drive = typed.starts_with('/') && root_of(typed).empty();
    std::string absolute = lacks_drive ? join_path(root_of(folder), typed.substr(1))
                                       : join_path(root_of(typed).empty() ? folder : "", typed);
    if (std::optional<std::string> resolved = native::resolve(absolute)) {
        return std::move(*resolved);
    }
    if (root_of(absolute).size() >= absolute.size()) {
        return absolute;
    }
    const std::string above = real_path(parent_of(absolute));
    const std::string_view name = name_of(absolute);
    return name == ".." ? parent_of(above) : join_path(above, name == "." ? "" : name);
}

std::string plain_path(std::string_view relative, std::string folder) {
    while (!relative.empty()) {
        const std::string_view name = relative.substr(0, relative.find('/'));
        relative.remove_prefix(std::min(name.size() + 1, relative.size()));
        folder = name == ".." ? parent_of(folder) : join_path(folder, name == "." ? "" : name);
    }
    return folder;
}

const std::string& current_folder() {
    static const std::string folder = [] {
        const std::string path = native::from_native(fs::current_path());
        return native::is_windows ? native::resolve(path).value_or(path) : path;
    }();
    return folder;
}

std::string with_slashes(std::string typed) {
    if constexpr (native::is_windows) {
        std::ranges::replace(typed, '\\', '/');
    }
    return typed;
}

std::string_view root_of(std::string_view path) {
    if constexpr (!native::is_windows) {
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

std::string relative_to_current(const std::string& path) { return path_from(current_folder(), path); }

std::optional<EntryKind> kind_of_entry(const std::string& path) { return native::kind_of(path); }

std::optional<std::string> read_link(const std::string& path) {
    boost::system::error_code error;
    const fs::path target = fs::read_symlink(native::to_native(path), error);
    return error ? std::nullopt : std::optional(with_slashes(native::from_native(target)));
}

bool is_folder(const std::string& path) {
    const std::optional<EntryKind> kind = kind_of_entry(path);
    return (kind == EntryKind::link ? kind_of_entry(real_path(path)) : kind) == EntryKind::folder;
}

std::string in_stored_case(const std::string& path) {
    const std::string stored =
        kind_of_entry(path) == EntryKind::link ? join_path(real_path(parent_of(path)), name_of(path)) : real_path(path);
    return equals_ignoring_case(stored, path) ? stored : path;
}

std::optional<std::string> why_unreachable(const std::string& path) {
    boost::system::error_code error;
    return fs::exists(fs::status(native::to_native(path), error)) ? std::nullopt : std::optional(error.message());
}

bool are_one_file(const std::string& a, const std::string& b) {
    boost::system::error_code ignored;
    return a == b ||
           (equals_ignoring_case(a, b) && fs::equivalent(native::to_native(a), native::to_native(b), ignored));
}

std::optional<std::string> find_upwards(std::string folder, std::string_view name) {
    for (; !exists(join_path(folder, name)); folder = parent_of(folder)) {
        if (folder == root_of(folder)) {
            return std::nullopt;
        }
    }
    return folder;
}

}  // namespace phpfqn
