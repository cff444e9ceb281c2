// The declarations of a project's files, kept between runs.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "cli/workspace/cache_file.hpp"
#include "grammar/php/declarations.hpp"

namespace phpfqn {

/// A folder's record is that of each file in it, in the order of their names.
struct FileRecord {
    std::string_view name;
    FileStamp stamp;
    std::string_view scanned;
    std::string_view bytes;  ///< The whole record.

    /// Takes the first from a folder's record, which must not be empty.
    static FileRecord take_from(std::string_view& folder_record);

    static void append_to(std::string& folder_record, std::string_view name, FileStamp stamp,
                          const ScannedFile& scanned);

    /// Reuses the strings that `file` has, which saves most allocations.
    void decode_into(ScannedFile& file) const;
};

class DeclarationCache {
public:
    explicit DeclarationCache(std::string_view key);

    /// As it was loaded. Safe on any thread.
    [[nodiscard]] std::string_view record_of(std::string_view folder) const;

    [[nodiscard]] bool can_trust(const FileStamp& stamp) const { return file_.can_trust(stamp); }

    void keep(std::string_view folder, std::string_view record);

    /// Saves the records that were kept, if they differ from those loaded.
    void store();

private:
    CacheFile file_;
    std::unordered_map<std::string_view, std::string_view> loaded_;
    std::vector<std::string_view> unchanged_;
    std::string changed_;
};

}  // namespace phpfqn
