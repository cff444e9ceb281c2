#include "cli/system/paths.hpp"

#include <boost/filesystem.hpp>

namespace phpfqn {

namespace fs = boost::filesystem;

std::string real_path(const std::string& path) {
    const fs::path absolute = fs::absolute(path, current_folder());
    boost::system::error_code error;
    fs::path resolved = fs::weakly_canonical(absolute, error);
    if (error) {
        resolved = absolute.lexically_normal();
    }
    if (resolved.filename() == ".") {
        resolved.remove_filename();
    }
    return resolved.string();
}

const std::string& current_folder() {
    static const std::string folder = fs::current_path().string();
    return folder;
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
    return std::string(path.substr(0, std::max<std::size_t>(path.rfind('/'), 1)));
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

std::string path_from(const std::string& folder, const std::string& path) {
    return fs::path(path).lexically_relative(folder).string();
}

std::string relative_to_current(const std::string& path) { return path_from(current_folder(), path); }

bool exists(const std::string& path) {
    boost::system::error_code ignored;
    return fs::exists(fs::symlink_status(path, ignored));
}

bool is_folder(const std::string& path) {
    boost::system::error_code ignored;
    return fs::is_directory(path, ignored);
}

std::optional<std::string> find_upwards(std::string folder, std::string_view name) {
    for (; !exists(join_path(folder, name)); folder = parent_of(folder)) {
        if (folder == "/") {
            return std::nullopt;
        }
    }
    return folder;
}

}  // namespace phpfqn
