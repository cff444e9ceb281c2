// Files and folders on Linux and macOS.
#include <dirent.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __APPLE__
#include <copyfile.h>
#else
#include <sys/xattr.h>
#endif

#include <chrono>
#include <climits>
#include <cstdio>
#include <memory>
#include <utility>

#include "cli/system/native.hpp"
#include "cli/system/posix/descriptors.hpp"

namespace phpfqn {

std::error_code last_error() { return {errno, std::generic_category()}; }

Cause cause_of(std::error_code code) {
    switch (code.value()) {
        case ENOENT:
        case ENOTDIR:
        case ELOOP:
        case ENAMETOOLONG: return Cause::absent;
        case EACCES:
        case EPERM:
        case EROFS:
        case ENXIO:
        case ENOEXEC: return Cause::refused;
        default: return Cause::fault;
    }
}

bool Handle::close() { return !is_open() || ::close(static_cast<int>(std::exchange(value_, -1))) == 0; }

namespace native {
namespace {

using Status = struct stat;

std::int64_t nanoseconds_of(timespec time) {
    return std::chrono::nanoseconds(std::chrono::seconds(time.tv_sec)).count() + time.tv_nsec;
}

#ifdef __APPLE__
constexpr int search_only = O_RDONLY;
constexpr auto modified = &Status::st_mtimespec;
constexpr auto changed = &Status::st_ctimespec;

void copy_attributes(const std::string& path, int destination) {
    const Handle original(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!original.is_open() ||
        fcopyfile(descriptor_of(original), destination, nullptr, COPYFILE_ACL | COPYFILE_XATTR) != 0) {
        fail_to("keep its attributes");
    }
}

/// The system passes on those entries of a list that are marked for it.
bool inherit_list(const std::string& /*above*/, const std::string& /*folder*/) { return false; }
#else
constexpr int search_only = O_PATH;
constexpr auto modified = &Status::st_mtim;
constexpr auto changed = &Status::st_ctim;

constexpr const char* access_list = "system.posix_acl_access";
constexpr const char* default_list = "system.posix_acl_default";
constexpr std::size_t longest_attribute = std::size_t{1} << 16U;  // The kernel's limit, also for all names together.

bool lacks_attribute() { return errno == ENODATA || errno == ENOTSUP; }

std::optional<std::string> attribute_of(const std::string& path, const char* name) {
    std::string value(longest_attribute, '\0');
    const ssize_t length = getxattr(path.c_str(), name, value.data(), value.size());
    if (length < 0 && !lacks_attribute()) {
        fail_to(fmt::format("read the attribute {}", name));
    }
    return length < 0 ? std::nullopt : std::optional(value.substr(0, static_cast<std::size_t>(length)));
}

std::vector<std::string> attribute_names_of(const std::string& path) {
    std::array<char, longest_attribute> list;  // NOLINT(*-member-init): filled by `listxattr`.
    const ssize_t size = listxattr(path.c_str(), list.data(), list.size());
    if (size < 0 && !lacks_attribute()) {
        fail_to("read its attributes");
    }
    std::vector<std::string> names;
    for (std::size_t at = 0; std::cmp_less(at, size); at += names.back().size() + 1) {
        names.emplace_back(&list[at]);
    }
    return names;
}

/// Access control lists and security labels are extended attributes.
void copy_attributes(const std::string& path, int destination) {
    // A new entry gets its folder's default list, which the original may lack.
    for (const char* const name : {access_list, default_list}) {
        if (fremovexattr(destination, name) != 0 && !lacks_attribute()) {
            fail_to("keep its access control list");
        }
    }
    for (const std::string& name : attribute_names_of(path)) {
        const std::optional<std::string> value = attribute_of(path, name.c_str());
        if (value && fsetxattr(destination, name.c_str(), value->data(), value->size(), 0) != 0) {
            // The system labels new entries itself, and may not let us.
            const bool is_forbidden = cause_of(last_error()) == Cause::refused || errno == ENOTSUP || errno == EINVAL;
            if (!name.starts_with("security.") || !is_forbidden) {
                fail_to(fmt::format("keep the attribute {}", name));
            }
        }
    }
}

/// Returns whether the kernel has set the new folder's permissions from a default list.
bool inherit_list(const std::string& above, const std::string& folder) {
    if (attribute_of(above, default_list)) {
        return true;
    }
    if (const std::optional<std::string> list = attribute_of(above, access_list);
        list && setxattr(folder.c_str(), access_list, list->data(), list->size(), 0) != 0) {
        fail_to("give it the access control list of its folder");
    }
    return false;
}
#endif

FileStamp stamp_from(const Status& status) {
    return {status.st_size, static_cast<std::int64_t>(status.st_ino), nanoseconds_of(status.*modified),
            nanoseconds_of(status.*changed)};
}

/// The arguments for `openat` and its kin.
std::pair<int, const char*> locate(const std::string& path, OpenFolder& folder) {
    const std::string_view parent = std::string_view(path).substr(0, path.rfind('/') + 1);
    if (parent != folder.path) {
        folder.path = parent;
        folder.handle = Handle(open(folder.path.c_str(), search_only | O_DIRECTORY | O_CLOEXEC));
    }
    return folder.handle.is_open() ? std::pair(descriptor_of(folder.handle), &path[parent.size()])
                                   : std::pair(AT_FDCWD, path.c_str());
}

Status status_of(const std::string& path) {
    Status status{};
    if (stat(path.c_str(), &status) != 0) {
        fail_to("read its permissions");
    }
    return status;
}

enum class OwnerRule : std::uint8_t { keep, keep_if_allowed };

void copy_permissions(const std::string& original, const Handle& copy, OwnerRule rule) {
    const int destination = descriptor_of(copy);
    const Status wanted = status_of(original);
    Status made{};
    if (fstat(destination, &made) != 0) {
        fail_to("keep its permissions");
    }
    copy_attributes(original, destination);
    if (made.st_uid != wanted.st_uid && fchown(destination, wanted.st_uid, made.st_gid) != 0 &&
        (rule == OwnerRule::keep || errno != EPERM)) {
        fail_to(fmt::format("keep its owner, user {}", wanted.st_uid));
    }
    if (made.st_gid != wanted.st_gid && fchown(destination, static_cast<uid_t>(-1), wanted.st_gid) != 0) {
        fail_to(fmt::format("keep its group, {}", wanted.st_gid));
    }
    if (fchmod(destination, wanted.st_mode & 07777U) != 0) {
        fail_to("keep its mode");
    }
}

struct CloseFolder {
    void operator()(DIR* folder) const { closedir(folder); }
};

/// Most file systems tell the type in the listing, which saves a call for each entry.
unsigned type_of(DIR* folder, const dirent& entry) {
    Status status{};
    if (entry.d_type != DT_UNKNOWN) {
        return entry.d_type;
    }
    if (fstatat(dirfd(folder), &entry.d_name[0], &status, AT_SYMLINK_NOFOLLOW) != 0) {
        fail_unless_absent("read the folder");
        return DT_UNKNOWN;
    }
    return IFTODT(status.st_mode);
}

EntryKind kind_from(unsigned type) {
    switch (type) {
        case DT_REG: return EntryKind::file;
        case DT_DIR: return EntryKind::folder;
        case DT_LNK: return EntryKind::link;
        default: return EntryKind::other;
    }
}

}  // namespace

boost::filesystem::path to_native(const std::string& path) { return path; }
std::string from_native(const boost::filesystem::path& path) { return path.string(); }

// Boost's `canonical` keeps the letter case as it was typed, where that of macOS gives the one that is stored.
std::optional<std::string> resolve(const std::string& absolute_path) {
    std::array<char, PATH_MAX> resolved{};
    if (realpath(absolute_path.c_str(), resolved.data()) != nullptr) {
        return resolved.data();
    }
    if (cause_of(last_error()) == Cause::fault) {
        fail_to("look up the path");
    }
    return std::nullopt;
}

std::optional<EntryKind> kind_of(const std::string& path) {
    Status status{};
    if (lstat(path.c_str(), &status) != 0) {
        fail_unless_absent("look up the path");
        return std::nullopt;
    }
    return kind_from(IFTODT(status.st_mode));
}

OpenFile open_to_read(const std::string& path, OpenFolder& folder) {
    const auto [parent, name] = locate(path, folder);
    // Without O_NONBLOCK, opening a named pipe would wait for a writer.
    Handle file(openat(parent, name, O_RDONLY | O_CLOEXEC | O_NONBLOCK));
    Status status{};
    if (!file.is_open() || fstat(descriptor_of(file), &status) != 0) {
        fail_to("read the file");
    }
    return {std::move(file), stamp_from(status), S_ISREG(status.st_mode)};
}

Handle open_stream(const std::string& path) {
    Handle stream(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!stream.is_open()) {
        fail_to("read the file");
    }
    return stream;
}

std::optional<FileStamp> stamp_of(const std::string& path, OpenFolder& folder) {
    const auto [parent, name] = locate(path, folder);
    Status status{};
    if (fstatat(parent, name, &status, 0) != 0) {
        fail_unless_absent("look up the path");
        return std::nullopt;
    }
    return stamp_from(status);
}

std::size_t read_some(std::intptr_t handle, std::span<char> buffer) {
    for (;;) {
        if (const ssize_t count = read(static_cast<int>(handle), buffer.data(), buffer.size()); count >= 0) {
            return static_cast<std::size_t>(count);
        }
        if (errno != EINTR) {
            fail_to("read the file");
        }
    }
}

bool write_all(std::intptr_t handle, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = write(static_cast<int>(handle), bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) {
            return false;
        }
        bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    }
    return true;
}

std::intptr_t handle_of(Stream stream) { return static_cast<std::intptr_t>(stream); }

Handle create_new(const std::string& path, Access access) {
    const int mode = std::array{0600, 0666, 0777}[static_cast<std::size_t>(access)];
    Handle file(open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
    if (!file.is_open() && errno != EEXIST) {
        fail_to("create a file in its folder");
    }
    return file;
}

bool is_writable(const std::string& path) {
    if (faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0) {
        return (status_of(path).st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) != 0;  // Root may write any file.
    }
    if (cause_of(last_error()) != Cause::refused) {
        fail_to("read its permissions");
    }
    return false;
}

void copy_permissions(const std::string& original, const Handle& copy, const std::string& /*copy_path*/) {
    copy_permissions(original, copy, OwnerRule::keep);
}

void copy_folder_permissions(const std::string& original, const std::string& copy) {
    const Handle folder(open(copy.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC));
    if (!folder.is_open()) {
        fail_to("keep its permissions");
    }
    copy_permissions(original, folder, OwnerRule::keep_if_allowed);
}

void inherit_permissions(const std::string& folder) {
    if (const std::string above = parent_of(folder); !inherit_list(above, folder)) {
        set_mode(folder, mode_of(above));
    }
}

void inherit_owner(const std::string& path) {
    if (geteuid() != 0) {
        return;
    }
    Status above{};
    // A file system that maps root to another user does not let it give files away.
    if (stat(parent_of(real_path(path)).c_str(), &above) != 0 ||
        (lchown(path.c_str(), above.st_uid, above.st_gid) != 0 && errno != EPERM && errno != EINVAL)) {
        fail_to("give it to the owner of its folder");
    }
}

unsigned mode_of(const std::string& folder) { return status_of(folder).st_mode & 07777U; }

// A file system that has no modes shows the same one for all folders, and may refuse to set even that.
void set_mode(const std::string& folder, unsigned mode) {
    if (mode_of(folder) != mode && chmod(folder.c_str(), static_cast<mode_t>(mode & 07777U)) != 0) {
        fail_to("set the folder's mode");
    }
}

bool remove_empty_folder(const std::string& path) {
    if (rmdir(path.c_str()) == 0) {
        return true;
    }
    if (errno != ENOTEMPTY && errno != EEXIST && errno != EBUSY) {
        fail_to("remove the folder");
    }
    return false;
}

// Some network file systems cannot lock a folder. A move then has only its journal to keep a second one out.
std::optional<Handle> try_lock(const std::string& folder) {
    Handle handle(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!handle.is_open()) {
        fail_to("lock the folder");
    }
    if (flock(descriptor_of(handle), LOCK_EX | LOCK_NB) == 0) {
        return handle;
    }
    if (errno == EWOULDBLOCK) {
        return std::nullopt;
    }
    if (errno != ENOLCK && errno != ENOTSUP && errno != ENOSYS && errno != EBADF && errno != EINVAL) {
        fail_to("lock the folder");
    }
    return handle;
}

void rename_over(const std::string& from, const std::string& to) {
    if (std::rename(from.c_str(), to.c_str()) != 0) {
        fail_to("replace the file");
    }
}

void list_folder(const std::string& path, const std::function<void(EntryKind, std::string_view)>& add) {
    const std::unique_ptr<DIR, CloseFolder> folder(opendir(path.c_str()));
    if (!folder) {
        fail_to("read the folder");
    }
    for (;;) {
        errno = 0;                                          // Only this tells an error from the end.
        const dirent* const entry = readdir(folder.get());  // NOLINT(concurrency-mt-unsafe): one stream a thread.
        if (entry == nullptr && errno != 0) {
            fail_to("read the folder");
        }
        if (entry == nullptr) {
            return;
        }
        const std::string_view name = &entry->d_name[0];
        if (name != "." && name != "..") {
            add(kind_from(type_of(folder.get(), *entry)), name);
        }
    }
}

}  // namespace native
}  // namespace phpfqn
