// The declarations of a project's files, kept between runs. Any trouble with it only costs time.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "cli/system/files.hpp"
#include "grammar/declarations.hpp"

namespace phpfqn {

/// A folder's record is that of each file in it, in the order of their names.
struct FileRecord {
    std::string_view name;
    FileStamp stamp;
    std::string_view declarations;
    std::string_view bytes;  ///< The whole record.

    /// Takes the first from a folder's record, which must not be empty.
    static FileRecord take_from(std::string_view& folder_record);

    static void append_to(std::string& folder_record, std::string_view name, FileStamp stamp,
                          std::span<const Declaration> declarations);

    /// Fills a list whose strings can be reused.
    void decode_into(std::vector<Declaration>& list) const;
};

struct FolderRecord {
    std::string path;
    std::string bytes;
};

class Cache {
public:
    /// Each key has a file of its own. Starts out empty if the file is missing, damaged or from another version.
    explicit Cache(std::string_view key);

    [[nodiscard]] std::string_view record_of(std::string_view folder) const;

    /// Saves the records if they differ from those loaded, and then deletes the caches that were used longest ago.
    void store(std::span<const FolderRecord> folders) const;

    /// A file that changed within the clock's resolution could change again and keep its stamp.
    [[nodiscard]] bool can_trust(const FileStamp& stamp) const;

private:
    void load();

    std::string path_;
    std::int64_t opened_at_;
    FileReader reader_;
    std::unordered_map<std::string_view, std::string_view> records_;
};

}  // namespace phpfqn
