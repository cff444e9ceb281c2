// What posix/ and windows/ each provide to the rest of this folder: what is hot, or has no portable form.
#pragma once

#include <boost/filesystem/path.hpp>
#include <functional>
#include <optional>

#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/streams.hpp"
#include "cli/system/walk.hpp"

namespace phpfqn::native {

#ifdef _WIN32
inline constexpr bool is_windows = true;
#else
inline constexpr bool is_windows = false;
#endif

// The functions that can fail throw as `fail_to` does. They return nothing only for what is absent.

// ---- Paths

/// A path that the system takes, whatever its length and its characters.
boost::filesystem::path to_native(const std::string& path);
std::string from_native(const boost::filesystem::path& path);

/// With links resolved, and in the letter case that is stored. Nothing if the path does not exist, or lies
/// in a folder that the user may not enter, where any other call will say so.
std::optional<std::string> resolve(const std::string& absolute_path);

/// What is at a path, without following a link there.
std::optional<EntryKind> kind_of(const std::string& path);

// ---- Files

struct OpenFile {
    Handle handle;
    FileStamp stamp;
    bool is_regular = false;
};

OpenFile open_to_read(const std::string& path, OpenFolder& folder);

/// Takes a pipe too, and waits for its writer.
Handle open_stream(const std::string& path);

std::optional<FileStamp> stamp_of(const std::string& path, OpenFolder& folder);

/// Returns 0 at the end.
std::size_t read_some(std::intptr_t handle, std::span<char> buffer);

/// False on failure, which `last_error` explains.
bool write_all(std::intptr_t handle, std::string_view bytes);

std::intptr_t handle_of(Stream stream);

/// Not open if the path is taken.
Handle create_new(const std::string& path, Access access);

bool is_writable(const std::string& path);
void copy_permissions(const std::string& original, const Handle& copy, const std::string& copy_path);

/// Where root makes a file or a folder, gives it to the owner of the folder above.
void inherit_owner(const std::string& path);

/// Gives a new folder the mode and the access control list of the one above, unless that has a default list for it.
void inherit_permissions(const std::string& folder);

/// The mode, the attributes, the group, and the owner where this user may give a folder away.
void copy_folder_permissions(const std::string& original, const std::string& copy);

/// The permission bits of a folder. Windows has none, and ignores them.
unsigned mode_of(const std::string& folder);
void set_mode(const std::string& folder, unsigned mode);

/// False if the folder is not empty, or is in use.
bool remove_empty_folder(const std::string& path);

/// A lock that ends with the handle or with the process, and leaves no file. Nothing if another process holds it.
std::optional<Handle> try_lock(const std::string& folder);

void rename_over(const std::string& from, const std::string& to);

/// Calls `add` with each entry but `.` and `..`.
void list_folder(const std::string& path, const std::function<void(EntryKind, std::string_view)>& add);

// ---- Threads

/// `work` must outlive the thread.
std::intptr_t start_thread(std::size_t stack_size, std::function<void()>& work);
void join_thread(std::intptr_t thread);

/// The limit on the process's address space, if it has one.
std::optional<std::size_t> address_space();

/// By the process's affinity, and the limit of its container or job.
unsigned available_processors();

}  // namespace phpfqn::native
