#include "cli/system/paths.hpp"

#include <boost/filesystem/operations.hpp>

#include "cli/system/native.hpp"
#include "grammar/text/text.hpp"

namespace phpfqn {

namespace fs = boost::filesystem;

namespace {

/// As `on_file`, for a path that is costly to make relative.
template <class Question>
auto ask_about(const std::string& path, Question question) try {
    return question(path);
} catch (Failure& failure) {
    failure.set_path(root_of(path).empty() ? path : relative_to_current(path));
    throw;
}

}  // namespace

std::string real_path(const std::string& path) { return real_path(path, current_folder()); }

std::string real_path(const std::string& path, std::string_view folder) {
    const std::string typed = with_slashes(path);
    const bool lacks_drive = typed.starts_with('/') && root_of(typed).empty();
    std::string absolute = lacks_drive ? join_path(root_of(folder), typed.substr(1))
                                       : join_path(root_of(typed).empty() ? folder : "", typed);
    if (std::optional<std::string> resolved = ask_about(absolute, native::resolve)) {
        return std::move(*resolved);
    }
    if (root_of(absolute).size() >= absolute.size()) {
        return absolute;
    }
    const std::string above = real_path(parent_of(absolute));
    const std::string_view name = name_of(absolute);
    return name == ".." ? parent_of(above) : join_path(above, name == "." ? "" : name);
}

const std::string& current_folder() {
    static const std::string folder = [] {
        const std::string path = native::from_native(fs::current_path());
        return native::is_windows ? native::resolve(path).value_or(path) : path;
    }();
    return folder;
}

std::string relative_to_current(const std::string& path) { return path_from(current_folder(), path); }

std::optional<EntryKind> kind_of_entry(const std::string& path) { return ask_about(path, native::kind_of); }

std::optional<std::string> read_link(const std::string& path) {
    if (kind_of_entry(path) != EntryKind::link) {
        return std::nullopt;
    }
    boost::system::error_code error;
    const fs::path target = fs::read_symlink(native::to_native(path), error);
    if (error) {
        on_file(relative_to_current(path), [&error] { fail_to("read the link", error); });
    }
    return with_slashes(native::from_native(target));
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
    if (a == b || !equals_ignoring_case(a, b)) {
        return a == b;
    }
    FileReader reader;
    const std::optional<FileStamp> stamp = reader.stamp_of(a);
    return stamp && stamp == reader.stamp_of(b);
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
