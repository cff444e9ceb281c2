#include "cli/system/files.hpp"

#include <atomic>
#include <boost/filesystem/operations.hpp>
#include <ctime>
#include <random>

#include "cli/system/error.hpp"
#include "cli/system/native.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/signals.hpp"
#include "grammar/text/limits.hpp"
#include "grammar/text/lines.hpp"

namespace phpfqn {

namespace fs = boost::filesystem;

namespace {

constexpr std::string_view temporary_prefix = ".phpfqn-";
constexpr std::string_view temporary_suffix = ".tmp";

void remove_quietly(const std::string& path) {
    boost::system::error_code ignored;
    fs::remove(native::to_native(path), ignored);
}

/// A hidden file beside another, removed unless it is moved into place.
class TemporaryFile {
public:
    TemporaryFile(const std::string& neighbour, Access access) {
        static std::atomic<unsigned> serial = std::random_device()();
        while (!file_.is_open()) {
            path_ = fmt::format("{}{}{}{}", neighbour.substr(0, neighbour.rfind('/') + 1), temporary_prefix, serial++,
                                temporary_suffix);
            file_ = native::create_new(path_, access);
        }
    }
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile(TemporaryFile&&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    TemporaryFile& operator=(TemporaryFile&&) = delete;

    ~TemporaryFile() {
        if (!is_in_place_) {
            file_.close();
            remove_quietly(path_);
        }
    }

    void write(std::string_view content) const {
        if (!native::write_all(file_.get(), content)) {
            fail_to("write the file");
        }
    }

    void take_permissions_of(const std::string& original) const { native::copy_permissions(original, file_, path_); }

    void inherit_owner() const { native::inherit_owner(path_); }

    void close() {
        if (!file_.close()) {
            fail_to("write the file");
        }
    }

    void move_to(const std::string& path) {
        native::rename_over(path_, path);
        is_in_place_ = true;
    }

private:
    DeferSignals defer_signals_;
    std::string path_;
    Handle file_;
    bool is_in_place_ = false;
};

std::string as_utf8(std::string_view bytes) { return from_utf16(bytes).value_or(std::string(bytes)); }

FileText read_to_end(std::intptr_t handle, std::size_t expected_size) {
    constexpr std::size_t pipe_size = 1U << 16U;
    FileText text;
    while (std::max(text.size(), expected_size) <= max_source_size) {
        const std::size_t wanted = std::max(text.size(), expected_size) - text.size() + 1;
        const std::size_t count = native::read_some(handle, text.room_for(expected_size == 0 ? pipe_size : wanted));
        text.grow(count);
        // Getting just the expected size with room to spare shows the end, and saves a call.
        if (count == 0 || text.size() == expected_size) {
            return text;
        }
    }
    throw Error(std::string(source_too_large));
}

}  // namespace

std::size_t read_input(std::span<char> buffer) { return native::read_some(native::handle_of(Stream::input), buffer); }

FileText FileReader::read(const std::string& path) {
    const native::OpenFile file = native::open_to_read(path, folder_);
    if (!file.is_regular) {
        throw Error("not a regular file");
    }
    stamp_ = file.stamp;
    return read_to_end(file.handle.get(), static_cast<std::size_t>(stamp_.size));
}

std::optional<FileStamp> FileReader::stamp_of(const std::string& path) {
    return on_file(path, [&] { return native::stamp_of(path, folder_); });
}

std::string read_file(const std::string& path) {
    return on_file(path, [&path] { return std::string(FileReader().read(path)); });
}

std::string read_standard_input() { return std::string(read_to_end(native::handle_of(Stream::input), 0)); }

std::string read_text_file(const std::string& path) {
    return on_file(path, [&path] { return as_utf8(FileReader().read(path)); });
}

std::string read_text_stream(const std::string& path) {
    return on_file(path, [&path] {
        return path == "-" ? as_utf8(read_standard_input()) : as_utf8(read_to_end(native::open_stream(path).get(), 0));
    });
}

void check_replaceable(const std::string& path) {
    boost::system::error_code error;
    const std::uintmax_t links = fs::hard_link_count(native::to_native(path), error);
    if (error) {
        fail_to("replace the file", error);
    }
    if (links > 1) {
        throw Error("the file has other hard links, which rewriting it would split off");
    }
    if (!native::is_writable(path)) {
        throw Error("the file is read-only");
    }
}

void replace_file(const std::string& path, std::string_view original, std::string_view content) {
    check_replaceable(path);
    TemporaryFile replacement(path, Access::owner_only);
    replacement.write(content);
    replacement.take_permissions_of(path);
    replacement.close();
    static thread_local FileReader reader;
    if (reader.read(path) != original) {
        throw Error("the file changed while it was being rewritten, so it was left as it is");
    }
    replacement.move_to(path);
}

void create_file(const std::string& path, std::string_view content, Access access) try {
    create_missing_folders(parent_of(real_path(path)));
    TemporaryFile file(path, access);
    file.write(content);
    file.inherit_owner();
    file.close();
    file.move_to(path);
} catch (Failure& failure) {
    failure.set_path(path);
    throw;
}

void create_file_like(const std::string& path, std::string_view content, const std::string& model) {
    TemporaryFile file(path, Access::owner_only);
    file.write(content);
    file.take_permissions_of(model);
    file.close();
    file.move_to(path);
}

void write_new_file(const std::string& path, std::string_view content, Access access) {
    Handle file = native::create_new(path, access);
    if (!file.is_open()) {
        throw Error("the file exists already");
    }
    if (!native::write_all(file.get(), content) || !file.close()) {
        fail_to("write the file");
    }
}

void remove_tree(const std::string& path) {
    boost::system::error_code error;
    fs::remove_all(native::to_native(path), error);
    if (error) {
        fail_to("remove the folder", error);
    }
}

void create_folder(const std::string& path, const std::function<void(const std::string&)>& set_permissions) {
    boost::system::error_code error;
    if (!fs::create_directory(native::to_native(path), error)) {
        throw Error("cannot create the folder: " + (error ? error.message() : "it exists already"));
    }
    try {
        set_permissions(path);
    } catch (...) {
        remove_empty_folder(path);
        throw;
    }
}

void create_missing_folders(const std::string& path) {
    if (is_folder(path) || path == root_of(path)) {
        return;
    }
    create_missing_folders(parent_of(path));
    boost::system::error_code error;
    if (fs::create_directory(native::to_native(path), error)) {
        native::inherit_owner(path);
    } else if (!is_folder(path)) {  // Another process may have been quicker.
        fail_to("create the folder", error);
    }
}

unsigned mode_of_entry(const std::string& path) { return native::mode_of(path); }
void set_mode_of_folder(const std::string& path, unsigned mode) { native::set_mode(path, mode); }

void inherit_permissions(const std::string& folder) {
    native::inherit_permissions(folder);
    native::inherit_owner(folder);
}

void copy_folder_permissions(const std::string& original, const std::string& copy) {
    native::copy_folder_permissions(original, copy);
}

void rename_entry(const std::string& from, const std::string& to) {
    boost::system::error_code error;
    fs::rename(native::to_native(from), native::to_native(to), error);
    if (error) {
        fail_to("move it to " + relative_to_current(to), error);
    }
    // Some file systems report success, and do nothing, if both paths name the same entry.
    if (equals_ignoring_case(from, to) && in_stored_case(to) != to) {
        throw Error("this file system cannot change only the letter case; move it to another name first");
    }
}

void remove_file(const std::string& path) {
    boost::system::error_code error;
    fs::remove(native::to_native(path), error);
    if (error) {
        fail_to("remove the file", error);
    }
}

bool remove_empty_folder(const std::string& path) { return native::remove_empty_folder(path); }

std::optional<Handle> try_lock(const std::string& folder) { return native::try_lock(folder); }

LockFile::LockFile(std::string original) : original_(std::move(original)), path_(original_ + ".lock") {
    Handle file = on_file(path_, [this] { return native::create_new(path_, Access::ordinary); });
    if (!file.is_open()) {
        throw Error("another process holds this lock; if none runs, remove the file", relative_to_current(path_));
    }
    try {
        on_file(relative_to_current(original_), [&] { fill(file); });
    } catch (...) {
        file.close();
        release();
        throw;
    }
}

void LockFile::fill(Handle& file) const {
    const Handle source = native::open_stream(original_);
    std::string buffer(std::size_t{1} << 16U, '\0');
    while (const std::size_t count = native::read_some(source.get(), buffer)) {
        if (!native::write_all(file.get(), {buffer.data(), count})) {
            fail_to("copy the file");
        }
    }
    if (!file.close()) {
        fail_to("copy the file");
    }
    // git compares the times of files with that of its index, to tell which of them may have changed unseen.
    fs::last_write_time(native::to_native(path_), fs::last_write_time(native::to_native(original_)));
}

void LockFile::commit() {
    on_file(relative_to_current(original_), [this] { native::rename_over(path_, original_); });
    is_held_ = false;
}

void LockFile::release() {
    if (std::exchange(is_held_, false)) {
        remove_quietly(path_);
    }
}

TemporaryFolder::TemporaryFolder() {
    boost::system::error_code error;
    const fs::path parent = fs::temp_directory_path(error);
    const fs::path path = parent / fs::unique_path("phpfqn-%%%%%%%%%%%%%%%%");
    if (error || !fs::create_directory(path, error)) {
        throw Error("cannot make a temporary folder: " + error.message());
    }
    path_ = real_path(native::from_native(path));
    native::set_mode(path_, private_folder_mode);
}

TemporaryFolder::~TemporaryFolder() {
    boost::system::error_code ignored;
    fs::remove_all(native::to_native(path_), ignored);
}

bool is_temporary_name(std::string_view name) {
    if (!name.starts_with(temporary_prefix) || !name.ends_with(temporary_suffix)) {
        return false;
    }
    name.remove_prefix(temporary_prefix.size());
    name.remove_suffix(temporary_suffix.size());
    return !name.empty() && std::ranges::all_of(name, is_digit);
}

void touch(const std::string& path) {
    boost::system::error_code ignored;
    fs::last_write_time(native::to_native(path), std::time(nullptr), ignored);
}

void keep_newest(const std::string& folder, std::span<const std::string_view> endings, std::size_t count) {
    std::vector<std::pair<std::time_t, fs::path>> files;
    for (const fs::directory_entry& entry : fs::directory_iterator(native::to_native(folder))) {
        if (is_one_of(native::from_native(entry.path().extension()), endings)) {
            files.emplace_back(fs::last_write_time(entry.path()), entry.path());
        }
    }
    std::ranges::sort(files, std::greater{});
    for (std::size_t i = count; i < files.size(); ++i) {
        fs::remove(files[i].second);
    }
}

}  // namespace phpfqn
