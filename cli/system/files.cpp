#include "cli/system/files.hpp"

#include <fcntl.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <atomic>
#include <boost/locale/encoding_utf.hpp>
#include <cstdio>

#include "cli/system/error.hpp"
#include "cli/system/signals.hpp"
#include "grammar/parser.hpp"

namespace phpfqn {
namespace {

/// A hidden file beside another, removed unless it is moved into place.
class TemporaryFile {
public:
    TemporaryFile(const std::string& neighbour, mode_t mode) : file_(create(neighbour, mode)) {}
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile(TemporaryFile&&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    TemporaryFile& operator=(TemporaryFile&&) = delete;

    ~TemporaryFile() {
        if (!path_.empty()) {
            unlink(path_.c_str());
        }
    }

    [[nodiscard]] int descriptor() const { return file_.get(); }

    void write(std::string_view content) const {
        if (!write_all(file_.get(), content)) {
            throw system_failure("write the file");
        }
    }

    void close() {
        if (!file_.close()) {
            throw system_failure("write the file");
        }
    }

    void move_to(const std::string& path) {
        if (std::rename(path_.c_str(), path.c_str()) != 0) {
            throw system_failure("replace the file");
        }
        path_.clear();
    }

private:
    int create(const std::string& neighbour, mode_t mode) {
        static std::atomic<unsigned> serial;
        static const pid_t process = getpid();
        for (;;) {
            path_ =
                fmt::format("{}.phpfqn-{}-{}.tmp", neighbour.substr(0, neighbour.rfind('/') + 1), process, serial++);
            if (const int number = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode); number >= 0) {
                return number;
            }
            if (errno != EEXIST) {
                throw system_failure("create a file in its folder");
            }
        }
    }

    DeferSignals defer_signals_;
    std::string path_;
    Descriptor file_;
};

/// Access control lists and security labels are extended attributes.
void copy_attributes(const std::string& path, int destination) {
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

void copy_owner_and_mode(const FileStatus& original, int destination) {
    FileStatus made{};
    const bool is_ours =
        fstat(destination, &made) == 0 && made.st_uid == original.st_uid && made.st_gid == original.st_gid;
    if (!is_ours && fchown(destination, original.st_uid, original.st_gid) != 0) {
        throw system_failure("keep the file's owner");
    }
    if (fchmod(destination, original.st_mode & ALLPERMS) != 0) {
        throw system_failure("keep the file's mode");
    }
}

}  // namespace

bool Descriptor::close() { return !is_open() || ::close(std::exchange(number_, -1)) == 0; }

FolderCache::Place FolderCache::locate(const std::string& path) {
    const std::string_view folder = std::string_view(path).substr(0, path.rfind('/') + 1);
    if (folder != path_) {
        path_ = folder;
        folder_.emplace(open(path_.c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC));
    }
    return folder_ && folder_->is_open() ? Place{folder_->get(), &path[folder.size()]} : Place{AT_FDCWD, path.c_str()};
}

std::string_view FileReader::read(const std::string& path) {
    const auto [folder, name] = folders_.locate(path);
    // Without O_NONBLOCK, opening a named pipe would wait for a writer.
    const Descriptor file(openat(folder, name, O_RDONLY | O_CLOEXEC | O_NONBLOCK));
    if (!file.is_open() || fstat(file.get(), &status_) != 0) {
        throw system_failure("read the file");
    }
    if (!S_ISREG(status_.st_mode)) {
        throw Error("not a regular file");
    }
    return read_to_end(file.get(), static_cast<std::size_t>(status_.st_size));
}

std::string_view FileReader::read_standard_input() { return read_to_end(STDIN_FILENO, 0); }

std::string_view FileReader::read_to_end(int descriptor, std::size_t expected_size) {
    for (std::size_t size = 0; std::max(size, expected_size) <= max_source_size;) {
        if (buffer_.size() <= std::max(size, expected_size)) {
            buffer_.resize(std::max({size * 2, expected_size + 1, std::size_t{1} << 16U}));
        }
        const ssize_t count = ::read(descriptor, &buffer_[size], buffer_.size() - size);
        if (count < 0 && errno != EINTR) {
            throw system_failure("read the file");
        }
        size += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
        // Getting just the expected size with room to spare shows the end, and saves a call.
        if (count == 0 || (count > 0 && size == expected_size)) {
            return {buffer_.data(), size};
        }
    }
    throw Error(std::string(source_too_large));
}

std::string read_text_file(const std::string& path) {
    std::string bytes;
    try {
        bytes = FileReader().read(path);
    } catch (const Error& error) {
        throw Error(error.what(), path);
    }
    const bool is_little_endian = bytes.starts_with("\xFF\xFE");
    if (!is_little_endian && !bytes.starts_with("\xFE\xFF")) {
        return bytes;
    }
    std::u16string units;
    for (std::size_t i = 2; i + 1 < bytes.size(); i += 2) {
        const unsigned first = byte(bytes[i]);
        const unsigned second = byte(bytes[i + 1]);
        units += static_cast<char16_t>(is_little_endian ? second << 8U | first : first << 8U | second);
    }
    return boost::locale::conv::utf_to_utf<char>(units);
}

bool write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = write(descriptor, bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) {
            return false;
        }
        bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    }
    return true;
}

void replace_file(const std::string& path, std::string_view original, std::string_view content) {
    FileStatus status{};
    if (stat(path.c_str(), &status) != 0) {
        throw system_failure("replace the file");
    }
    if (status.st_nlink > 1) {
        throw Error("the file has other hard links, which rewriting it would split off");
    }
    if ((status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0 ||
        faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0) {
        throw Error("the file is read-only");
    }
    TemporaryFile replacement(path, S_IRUSR | S_IWUSR);
    replacement.write(content);
    copy_attributes(path, replacement.descriptor());
    copy_owner_and_mode(status, replacement.descriptor());
    replacement.close();
    static thread_local FileReader reader;
    if (reader.read(path) != original) {
        throw Error("the file changed while it was being rewritten, so it was left as it is");
    }
    replacement.move_to(path);
}

void create_file(const std::string& path, std::string_view content, mode_t mode) {
    TemporaryFile file(path, mode);
    file.write(content);
    file.close();
    file.move_to(path);
}

}  // namespace phpfqn
