// Reading files, and replacing them so that each is always wholly old or wholly new.
// What fails throws Error, or SystemFault if it might succeed next time.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "cli/system/signals.hpp"
#include "grammar/text/file_text.hpp"

namespace phpfqn {

/// Owns a file descriptor or a Windows handle. Both are -1 when there is none.
class Handle {
public:
    explicit Handle(std::intptr_t value = -1) : value_(value) {}
    Handle(Handle&& other) noexcept : value_(std::exchange(other.value_, -1)) {}
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    Handle& operator=(Handle&& other) noexcept {
        std::swap(value_, other.value_);
        return *this;
    }
    ~Handle() { close(); }

    [[nodiscard]] std::intptr_t get() const { return value_; }
    [[nodiscard]] bool is_open() const { return value_ != -1; }

    /// False if the system reports a write that failed late.
    bool close();

private:
    std::intptr_t value_;
};

/// What changes whenever a file does. No program can set the change time back.
struct FileStamp {
    std::int64_t size = 0;
    std::int64_t inode = 0;
    std::int64_t modified = 0;  ///< In nanoseconds since 1970, as is `changed`.
    std::int64_t changed = 0;

    friend bool operator==(const FileStamp&, const FileStamp&) = default;
};

/// The folder of the last file, kept open so that the kernel need not look up the whole path of each file in it.
struct OpenFolder {
    std::string path;
    Handle handle;
};

/// A reader does not notice that its open folder was replaced, so it must not outlive one pass over the files.
class FileReader {
public:
    FileText read(const std::string& path);

    /// The stamp of the file that was read last.
    [[nodiscard]] const FileStamp& stamp() const { return stamp_; }

    /// A file's stamp, without reading it. Nothing if it is absent.
    std::optional<FileStamp> stamp_of(const std::string& path);

private:
    OpenFolder folder_;
    FileStamp stamp_;
};

/// A failure has the path as its place.
std::string read_file(const std::string& path);

std::string read_standard_input();

/// A settings file as UTF-8, though Windows may have saved it as UTF-16.
std::string read_text_file(const std::string& path);

/// The same for what the user names, which may be a pipe, or `-` for standard input.
std::string read_text_stream(const std::string& path);

/// Replaces a file that still holds `original`, keeping its permissions, owner and attributes.
void replace_file(const std::string& path, std::string_view original, std::string_view content);

/// Throws the Error that `replace_file` would for a file that is read-only, or has other hard links.
void check_replaceable(const std::string& path);

enum class Access : std::uint8_t { owner_only, ordinary, executable };

/// Makes a file appear whole or not at all, with the folders above it. A failure has the path as its place.
void create_file(const std::string& path, std::string_view content, Access access);

/// git's kind of lock: a copy of a file beside it, which replaces the file or else is removed.
class LockFile {
public:
    explicit LockFile(std::string original);
    LockFile(const LockFile&) = delete;
    LockFile(LockFile&&) = delete;
    LockFile& operator=(const LockFile&) = delete;
    LockFile& operator=(LockFile&&) = delete;
    ~LockFile() { release(); }

    [[nodiscard]] const std::string& path() const { return path_; }
    void commit();

private:
    void fill(Handle& file) const;
    void release();

    DeferSignals defer_signals_;
    std::string original_;
    std::string path_;
    bool is_held_ = true;
};

inline constexpr unsigned private_folder_mode = 0700;

/// A new folder that only this user can read. It is removed with all that it holds.
class TemporaryFolder {
public:
    TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder(TemporaryFolder&&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(TemporaryFolder&&) = delete;
    ~TemporaryFolder();

    [[nodiscard]] const std::string& path() const { return path_; }

private:
    std::string path_;
};

// The functions from here to `try_lock` do one thing each.

/// Makes a file in a folder that exists, with the permissions of another file.
void create_file_like(const std::string& path, std::string_view content, const std::string& model);

/// Makes a file in a folder that exists, where no other process looks yet.
void write_new_file(const std::string& path, std::string_view content, Access access);

/// Removes a folder with all that it holds, and follows no link.
void remove_tree(const std::string& path);

/// Makes one folder, which must not exist. It is removed again if its permissions cannot be set.
void create_folder(const std::string& path, const std::function<void(const std::string&)>& set_permissions);

/// If root makes a folder, it belongs to the owner of the folder above.
void create_missing_folders(const std::string& path);

/// Gives a folder the mode and the access control list of the one above, and the owner too if root runs this.
void inherit_permissions(const std::string& folder);

/// The mode, the attributes, the group, and the owner where this user may give a folder away.
void copy_folder_permissions(const std::string& original, const std::string& copy);

unsigned mode_of_entry(const std::string& path);
void set_mode_of_folder(const std::string& path, unsigned mode);

void rename_entry(const std::string& from, const std::string& to);
void remove_file(const std::string& path);

/// False if the folder is not empty, or is in use.
bool remove_empty_folder(const std::string& path);

/// A lock on a folder that ends with the handle or with the process. Nothing if another process holds it.
std::optional<Handle> try_lock(const std::string& folder);

/// Whether a name is one that a killed `replace_file` or `create_file` may have left.
bool is_temporary_name(std::string_view name);

/// Marks a file as used just now, if it can.
void touch(const std::string& path);

/// Of a folder's files with these endings, deletes all but the newest. Throws std::runtime_error.
void keep_newest(const std::string& folder, std::span<const std::string_view> endings, std::size_t count);

}  // namespace phpfqn
