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

#include "cli/system/native.hpp"
#include "cli/system/posix/descriptors.hpp"

namespace phpfqn {

std::error_code last_error() { return {errno, std::generic_category()}; }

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
    if (fcopyfile(descriptor_of(original), destination, nullptr, COPYFILE_ACL | COPYFILE_XATTR) != 0) {
        throw system_failure("keep the file's attributes");
    }
}
#else
constexpr int search_only = O_PATH;
constexpr auto modified = &Status::st_mtim;
constexpr auto changed = &Status::st_ctim;

/// Access control lists and security labels are extended attributes.
void copy_attributes(const std::string& path, int destination) {
    // A new file gets its folder's default list, which the original may lack.
    if (fremovexattr(destination, "system.posix_acl_access") != 0 && errno != ENODATA && errno != ENOTSUP) {
        throw system_failure("keep the file's access control list");
    }
    const ssize_t size = listxattr(path.c_str(), nullptr, 0);
    if (size <= 0) {
        return;
    }
    std::string names(static_cast<std::size_t>(size), '\0');
    names.resize(static_cast<std::size_t>(std::max<ssize_t>(listxattr(path.c_str(), names.data(), names.size()), 0)));
    std::string value(std::size_t{1} << 16U, '\0');  // The kernel's limit.
    for (std::size_t at = 0; at < names.size(); at = names.find('\0', at) + 1) {
        const std::string_view name = &names[at];
        const ssize_t length = getxattr(path.c_str(), &names[at], value.data(), value.size());
        // The system labels new files itself, and may not let us.
        if (length >= 0 && fsetxattr(destination, &names[at], value.data(), static_cast<std::size_t>(length), 0) != 0 &&
            !name.starts_with("security.")) {
            throw system_failure(fmt::format("keep the attribute {}", name));
        }
    }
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

struct CloseFolder {
    void operator()(DIR* folder) const { closedir(folder); }
};

/// Most file systems tell the type in the listing, which saves a call for each entry.
unsigned type_of(DIR* folder, const dirent& entry) {
    Status status{};
    if (entry.d_type != DT_UNKNOWN || fstatat(dirfd(folder), &entry.d_name[0], &status, AT_SYMLINK_NOFOLLOW) != 0) {
        return entry.d_type;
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
    return realpath(absolute_path.c_str(), resolved.data()) == nullptr ? std::nullopt
                                                                       : std::optional<std::string>(resolved.data());
}

std::optional<EntryKind> kind_of(const std::string& path) {
    Status status{};
    return lstat(path.c_str(), &status) == 0 ? std::optional(kind_from(IFTODT(status.st_mode))) : std::nullopt;
}

OpenFile open_to_read(const std::string& path, OpenFolder& folder) {
    const auto [parent, name] = locate(path, folder);
    // Without O_NONBLOCK, opening a named pipe would wait for a writer.
    Handle file(openat(parent, name, O_RDONLY | O_CLOEXEC | O_NONBLOCK));
    Status status{};
    if (!file.is_open() || fstat(descriptor_of(file), &status) != 0) {
        throw system_failure("read the file");
    }
    return {std::move(file), stamp_from(status), S_ISREG(status.st_mode)};
}

std::optional<FileStamp> stamp_of(const std::string& path, OpenFolder& folder) {
    const auto [parent, name] = locate(path, folder);
    Status status{};
    return fstatat(parent, name, &status, 0) == 0 ? std::optional(stamp_from(status)) : std::nullopt;
}

std::size_t read_some(std::intptr_t handle, std::span<char> buffer) {
    for (;;) {
        if (const ssize_t count = read(static_cast<int>(handle), buffer.data(), buffer.size()); count >= 0) {
            return static_cast<std::size_t>(count);
        }
        if (errno != EINTR) {
            throw system_failure("read the file");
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
        throw system_failure("create a file in its folder");
    }
    return file;
}

bool is_writable(const std::string& path) {
    Status status{};
    return stat(path.c_str(), &status) == 0 && (status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) != 0 &&
           faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0;
}

void copy_permissions(const std::string& original, const Handle& copy, const std::string& /*copy_path*/) {
    const int destination = descriptor_of(copy);
    Status wanted{};
    Status made{};
    if (stat(original.c_str(), &wanted) != 0 || fstat(destination, &made) != 0) {
        throw system_failure("replace the file");
    }
    copy_attributes(original, destination);
    if ((made.st_uid != wanted.st_uid || made.st_gid != wanted.st_gid) &&
        fchown(destination, wanted.st_uid, wanted.st_gid) != 0) {
        throw system_failure(made.st_uid != wanted.st_uid ? fmt::format("keep the file's owner, user {}", wanted.st_uid)
                                                          : fmt::format("keep the file's group, {}", wanted.st_gid));
    }
    if (fchmod(destination, wanted.st_mode & 07777U) != 0) {
        throw system_failure("keep the file's mode");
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
        throw system_failure("give it to the owner of its folder");
    }
}

unsigned mode_of(const std::string& folder) {
    Status status{};
    if (stat(folder.c_str(), &status) != 0) {
        throw system_failure("read the folder");
    }
    return status.st_mode & 07777U;
}

void set_mode(const std::string& folder, unsigned mode) {
    if (chmod(folder.c_str(), static_cast<mode_t>(mode & 07777U)) != 0) {
        throw system_failure("keep the folder's mode");
    }
}

bool remove_empty_folder(const std::string& path) {
    if (rmdir(path.c_str()) == 0) {
        return true;
    }
    if (errno != ENOTEMPTY && errno != EEXIST && errno != EBUSY) {
        throw system_failure("remove the folder");
    }
    return false;
}

// Some network file systems cannot lock a folder. A move then has only its journal to keep a second one out.
std::optional<Handle> try_lock(const std::string& folder) {
    Handle handle(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!handle.is_open()) {
        throw system_failure("lock the folder");
    }
    if (flock(descriptor_of(handle), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        return std::nullopt;
    }
    return handle;
}

void rename_over(const std::string& from, const std::string& to) {
    if (std::rename(from.c_str(), to.c_str()) != 0) {
        throw system_failure("replace the file");
    }
}

void list_folder(const std::string& path, const std::function<void(EntryKind, std::string_view)>& add) {
    const std::unique_ptr<DIR, CloseFolder> folder(opendir(path.c_str()));
    if (!folder) {
        throw system_failure("read the folder");
    }
    while (const dirent* const entry = readdir(folder.get())) {  // NOLINT(concurrency-mt-unsafe): one stream a thread.
        const std::string_view name = &entry->d_name[0];
        if (name != "." && name != "..") {
            add(kind_from(type_of(folder.get(), *entry)), name);
        }
    }
}

}  // namespace native
}  // namespace phpfqn
