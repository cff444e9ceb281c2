// Files and folders on Windows.
#include "cli/system/paths.hpp"
#include "cli/system/windows/api.hpp"
#include "grammar/text/bytes.hpp"

namespace phpfqn {

std::error_code last_error() { return {static_cast<int>(GetLastError()), std::system_category()}; }

Cause cause_of(std::error_code code) {
    switch (code.value()) {
        case ERROR_FILE_NOT_FOUND:
        case ERROR_PATH_NOT_FOUND:
        case ERROR_INVALID_NAME:
        case ERROR_INVALID_DRIVE:
        case ERROR_BAD_PATHNAME:
        case ERROR_BAD_NETPATH:
        case ERROR_BAD_NET_NAME:
        case ERROR_DIRECTORY:
        case ERROR_DELETE_PENDING:
        case ERROR_FILENAME_EXCED_RANGE:
        case ERROR_CANT_RESOLVE_FILENAME: return Cause::absent;
        case ERROR_ACCESS_DENIED:
        case ERROR_CANT_ACCESS_FILE:
        case ERROR_SHARING_VIOLATION:
        case ERROR_LOCK_VIOLATION:
        case ERROR_WRITE_PROTECT:
        case ERROR_INVALID_OWNER:
        case ERROR_PRIVILEGE_NOT_HELD: return Cause::refused;
        default: return Cause::fault;
    }
}

bool Handle::close() { return !is_open() || CloseHandle(raw(std::exchange(value_, -1))) != 0; }

namespace native {
namespace {

constexpr std::wstring_view long_drive = LR"(\\?\)";
constexpr std::wstring_view long_share = LR"(\\?\UNC\)";
constexpr DWORD largest_transfer = 1U << 26U;

/// Other programs may do anything meanwhile, as they may on POSIX.
Handle open_existing(const std::string& path, DWORD access) {
    return owned(CreateFileW(to_native(path).c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                             nullptr, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr));
}

std::int64_t nanoseconds_of(LARGE_INTEGER time) {
    constexpr std::int64_t ticks_to_1970 = 116'444'736'000'000'000;
    return (std::max<std::int64_t>(time.QuadPart, ticks_to_1970) - ticks_to_1970) * 100;
}

std::int64_t joined(DWORD high, DWORD low) { return static_cast<std::int64_t>(std::uint64_t{high} << 32U | low); }

std::optional<OpenFile> describe(Handle file) {
    BY_HANDLE_FILE_INFORMATION about{};
    FILE_BASIC_INFO times{};
    if (!file.is_open() || GetFileInformationByHandle(raw(file), &about) == 0 ||
        GetFileInformationByHandleEx(raw(file), FileBasicInfo, &times, sizeof times) == 0) {
        return std::nullopt;
    }
    const FileStamp stamp{joined(about.nFileSizeHigh, about.nFileSizeLow),
                          joined(about.nFileIndexHigh, about.nFileIndexLow), nanoseconds_of(times.LastWriteTime),
                          nanoseconds_of(times.ChangeTime)};
    return OpenFile{std::move(file), stamp, (about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) == 0};
}

[[noreturn]] void fail_on_file(std::string_view action) {
    if (const DWORD code = GetLastError(); code == ERROR_SHARING_VIOLATION || code == ERROR_LOCK_VIOLATION) {
        throw Error(fmt::format("cannot {}: another program holds it open", action));
    }
    fail_to(action);
}

/// Junctions are links too, but the placeholders of a cloud drive, which are reparse points as well, are not.
EntryKind kind_from(const WIN32_FIND_DATAW& entry) {
    if ((entry.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 && IsReparseTagNameSurrogate(entry.dwReserved0)) {
        return EntryKind::link;
    }
    return (entry.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? EntryKind::folder : EntryKind::file;
}

using Search = std::unique_ptr<void, decltype(&FindClose)>;

/// Nothing on a file system without security descriptors, such as FAT.
std::optional<std::vector<char>> security_of(const boost::filesystem::path& path, SECURITY_INFORMATION part) {
    std::vector<char> descriptor(std::size_t{1} << 17U);  // Twice the limit of a list.
    DWORD size = 0;
    if (GetFileSecurityW(path.c_str(), part, descriptor.data(), static_cast<DWORD>(descriptor.size()), &size) == 0) {
        if (const DWORD code = GetLastError(); code != ERROR_NOT_SUPPORTED && code != ERROR_INVALID_FUNCTION) {
            fail_to("read its permissions");
        }
        return std::nullopt;
    }
    return descriptor;
}

/// Setting an owner takes a privilege, so a part that is right already is left alone.
void copy_security(const boost::filesystem::path& from, const boost::filesystem::path& to, SECURITY_INFORMATION part,
                   std::string_view action) {
    std::optional<std::vector<char>> wanted = security_of(from, part);
    if (wanted && wanted != security_of(to, part) && SetFileSecurityW(to.c_str(), part, wanted->data()) == 0 &&
        GetLastError() != ERROR_NOT_SUPPORTED) {
        fail_to(action);
    }
}

void copy_stream(const std::wstring& from, const std::wstring& to) {
    const Handle source =
        owned(CreateFileW(from.c_str(), GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                          OPEN_EXISTING, 0, nullptr));
    const Handle copy = owned(
        CreateFileW(to.c_str(), GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, nullptr, CREATE_ALWAYS, 0, nullptr));
    if (!source.is_open() || !copy.is_open()) {
        fail_to("keep the file's alternate streams");
    }
    std::vector<char> buffer(std::size_t{1} << 16U);
    while (const std::size_t count = read_some(source.get(), buffer)) {
        if (!write_all(copy.get(), {buffer.data(), count})) {
            fail_to("keep the file's alternate streams");
        }
    }
}

/// Such a stream holds, for example, the mark that a file was downloaded.
void copy_alternate_streams(const boost::filesystem::path& from, const boost::filesystem::path& to) {
    WIN32_FIND_STREAM_DATA stream{};
    const HANDLE first = FindFirstStreamW(from.c_str(), FindStreamInfoStandard, &stream, 0);
    if (first == INVALID_HANDLE_VALUE) {
        return;  // The file system has no streams.
    }
    const Search search(first, FindClose);
    do {
        if (const std::wstring name = &stream.cStreamName[0]; name != L"::$DATA") {
            copy_stream(from.native() + name, to.native() + name);
        }
    } while (FindNextStreamW(search.get(), &stream) != 0);
}

}  // namespace

// The prefix lifts the limit of 260 characters, and needs a path that is absolute and plain.
boost::filesystem::path to_native(const std::string& path) {
    const std::wstring typed = widen(path.empty() ? "." : path);
    const std::wstring full =
        text_from([&typed](wchar_t* text, DWORD size) { return GetFullPathNameW(typed.c_str(), size, text, nullptr); });
    if (full.starts_with(long_drive) || full.starts_with(LR"(\\.\)")) {
        return full;
    }
    return full.starts_with(LR"(\\)") ? std::wstring(long_share) + full.substr(2) : std::wstring(long_drive) + full;
}

std::string from_native(const boost::filesystem::path& path) {
    std::wstring text = path.native();
    if (text.starts_with(long_share)) {
        text.replace(0, long_share.size(), LR"(\\)");
    } else if (text.starts_with(long_drive)) {
        text.erase(0, long_drive.size());
    }
    return with_slashes(narrow(text));
}

std::optional<std::string> resolve(const std::string& absolute_path) {
    const Handle file = open_existing(absolute_path, 0);
    if (!file.is_open()) {
        if (cause_of(last_error()) == Cause::fault) {
            fail_to("look up the path");
        }
        return std::nullopt;
    }
    const std::wstring resolved =
        text_from([&file](wchar_t* text, DWORD size) { return GetFinalPathNameByHandleW(raw(file), text, size, 0); });
    // Some virtual drives cannot tell.
    return from_native(resolved.empty() ? to_native(absolute_path) : resolved);
}

std::optional<EntryKind> kind_of(const std::string& path) {
    const boost::filesystem::path native_path = to_native(path);
    WIN32_FIND_DATAW entry{};
    entry.dwFileAttributes = GetFileAttributesW(native_path.c_str());
    if (entry.dwFileAttributes == INVALID_FILE_ATTRIBUTES) {
        fail_unless_absent("look up the path");
        return std::nullopt;
    }
    // Only a search tells which kind of reparse point it is.
    if ((entry.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0) {
        if (const HANDLE search = FindFirstFileW(native_path.c_str(), &entry); search != INVALID_HANDLE_VALUE) {
            FindClose(search);
        }
    }
    return kind_from(entry);
}

OpenFile open_to_read(const std::string& path, OpenFolder& /*folder*/) {
    std::optional<OpenFile> file = describe(open_existing(path, GENERIC_READ));
    if (!file) {
        fail_on_file("read the file");
    }
    return std::move(*file);
}

Handle open_stream(const std::string& path) {
    Handle stream = open_existing(path, GENERIC_READ);
    if (!stream.is_open()) {
        fail_on_file("read the file");
    }
    return stream;
}

std::optional<FileStamp> stamp_of(const std::string& path, OpenFolder& /*folder*/) {
    const std::optional<OpenFile> file = describe(open_existing(path, FILE_READ_ATTRIBUTES));
    if (!file) {
        fail_unless_absent("look up the path");
        return std::nullopt;
    }
    return file->stamp;
}

std::size_t read_some(std::intptr_t handle, std::span<char> buffer) {
    DWORD count = 0;
    const auto wanted = static_cast<DWORD>(std::min<std::size_t>(buffer.size(), largest_transfer));
    if (ReadFile(raw(handle), buffer.data(), wanted, &count, nullptr) == 0 && GetLastError() != ERROR_BROKEN_PIPE &&
        GetLastError() != ERROR_HANDLE_EOF) {
        fail_on_file("read the file");
    }
    return count;
}

bool write_all(std::intptr_t handle, std::string_view bytes) {
    for (DWORD count = 0; !bytes.empty(); bytes.remove_prefix(count)) {
        const auto wanted = static_cast<DWORD>(std::min<std::size_t>(bytes.size(), largest_transfer));
        if (WriteFile(raw(handle), bytes.data(), wanted, &count, nullptr) == 0) {
            return false;
        }
    }
    return true;
}

std::intptr_t handle_of(Stream stream) {
    const std::array names{STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
    return std::bit_cast<std::intptr_t>(GetStdHandle(names[static_cast<std::size_t>(stream)]));
}

Handle create_new(const std::string& path, Access /*access*/) {
    Handle file = owned(
        CreateFileW(to_native(path).c_str(), GENERIC_WRITE, 0, nullptr, CREATE_NEW, FILE_ATTRIBUTE_NORMAL, nullptr));
    if (!file.is_open() && GetLastError() != ERROR_FILE_EXISTS) {
        fail_to("create a file in its folder");
    }
    return file;
}

bool is_writable(const std::string& path) {
    const DWORD attributes = GetFileAttributesW(to_native(path).c_str());
    if (attributes == INVALID_FILE_ATTRIBUTES) {
        fail_to("read its permissions");
    }
    return (attributes & FILE_ATTRIBUTE_READONLY) == 0;
}

void copy_permissions(const std::string& original, const Handle& /*copy*/, const std::string& copy_path) {
    const boost::filesystem::path from = to_native(original);
    const boost::filesystem::path to = to_native(copy_path);
    copy_alternate_streams(from, to);
    copy_security(from, to, OWNER_SECURITY_INFORMATION, "keep the file's owner");
    copy_security(from, to, DACL_SECURITY_INFORMATION, "keep the file's permissions");
    constexpr DWORD kept = FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM | FILE_ATTRIBUTE_NOT_CONTENT_INDEXED;
    if (const DWORD attributes = GetFileAttributesW(from.c_str()) & kept; attributes != 0) {
        SetFileAttributesW(to.c_str(), attributes | FILE_ATTRIBUTE_ARCHIVE);
    }
}

void copy_folder_permissions(const std::string& original, const std::string& copy) {
    copy_security(to_native(original), to_native(copy), DACL_SECURITY_INFORMATION, "keep its permissions");
}

// A new entry inherits its folder's permissions here, whoever makes it.
void inherit_owner(const std::string& /*path*/) {}
void inherit_permissions(const std::string& /*folder*/) {}
unsigned mode_of(const std::string& /*folder*/) { return 0777; }
void set_mode(const std::string& /*folder*/, unsigned /*mode*/) {}

bool remove_empty_folder(const std::string& path) {
    if (RemoveDirectoryW(to_native(path).c_str()) != 0) {
        return true;
    }
    if (GetLastError() != ERROR_DIR_NOT_EMPTY && GetLastError() != ERROR_SHARING_VIOLATION) {
        fail_to("remove the folder");
    }
    return false;
}

// A named object lasts only as long as a handle to it, so whoever creates it holds the lock.
std::optional<Handle> try_lock(const std::string& folder) {
    const std::wstring name = widen(fmt::format(R"(Global\phpfqn-{:016x})", digest_from(folder)));
    const HANDLE mutex = CreateMutexW(nullptr, FALSE, name.c_str());
    const DWORD code = GetLastError();
    if (mutex == nullptr && code != ERROR_ACCESS_DENIED) {
        fail_to("lock the folder");
    }
    Handle handle = mutex == nullptr ? Handle() : owned(mutex);
    if (!handle.is_open() || code == ERROR_ALREADY_EXISTS) {
        return std::nullopt;
    }
    return handle;
}

// ReplaceFile would keep more, but can stop halfway. Virus scanners and indexers hold a file for a moment.
void rename_over(const std::string& from, const std::string& to) {
    for (DWORD pause = 10; MoveFileExW(to_native(from).c_str(), to_native(to).c_str(), MOVEFILE_REPLACE_EXISTING) == 0;
         pause *= 2) {
        if (GetLastError() == ERROR_ACCESS_DENIED) {
            SetLastError(ERROR_SHARING_VIOLATION);
        }
        if (GetLastError() != ERROR_SHARING_VIOLATION || pause > 500) {
            fail_on_file("replace the file");
        }
        Sleep(pause);
    }
}

void list_folder(const std::string& path, const std::function<void(EntryKind, std::string_view)>& add) {
    WIN32_FIND_DATAW entry{};
    const Search search(FindFirstFileExW((to_native(path) / L"*").c_str(), FindExInfoBasic, &entry,
                                         FindExSearchNameMatch, nullptr, FIND_FIRST_EX_LARGE_FETCH),
                        FindClose);
    if (search.get() == INVALID_HANDLE_VALUE) {
        fail_to("read the folder");
    }
    do {
        if (const std::string name = narrow(&entry.cFileName[0]); name != "." && name != "..") {
            add(kind_from(entry), name);
        }
    } while (FindNextFileW(search.get(), &entry) != 0);
    if (GetLastError() != ERROR_NO_MORE_FILES) {
        fail_to("read the folder");
    }
}

}  // namespace native
}  // namespace phpfqn
