// Reading files, and replacing them so that each is always wholly old or wholly new.
#pragma once

#include <sys/stat.h>

#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace phpfqn {

/// Owns a file descriptor, which may be -1.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    Descriptor& operator=(Descriptor&&) = delete;
    ~Descriptor() { close(); }

    [[nodiscard]] int get() const { return number_; }
    [[nodiscard]] bool is_open() const { return number_ >= 0; }

    /// False if the system reports a write that failed late.
    bool close();

private:
    int number_;
};

using FileStatus = struct stat;

/// Keeps the last folder open, so that the kernel need not look up the whole path of each file in it.
class FolderCache {
public:
    /// The arguments for `openat` and its kin. They last until the next call.
    struct Place {
        int folder;
        const char* name;
    };

    Place locate(const std::string& path);

private:
    std::string path_;
    std::optional<Descriptor> folder_;
};

/// Reads whole files into one buffer, which each call reuses. Throws Error.
class FileReader {
public:
    std::string_view read(const std::string& path);
    std::string_view read_standard_input();

    /// Of the file read last.
    [[nodiscard]] const FileStatus& status() const { return status_; }

private:
    std::string_view read_to_end(int descriptor, std::size_t expected_size);

    FolderCache folders_;
    std::string buffer_;
    FileStatus status_{};
};

/// A settings file as UTF-8, though Windows may have saved it as UTF-16. Throws Error, with the path as its place.
std::string read_text_file(const std::string& path);

/// False on failure, with `errno` set.
bool write_all(int descriptor, std::string_view bytes);

/// Replaces a file that still holds `original`, keeping its mode, owner and extended attributes. Throws Error.
void replace_file(const std::string& path, std::string_view original, std::string_view content);

/// Makes a new file appear whole or not at all. Throws Error.
void create_file(const std::string& path, std::string_view content, mode_t mode);

}  // namespace phpfqn
