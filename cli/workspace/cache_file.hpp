// One file of the user's cache, and the bytes in it. A failure to read or write it only costs time.
#pragma once

#include "cli/system/files.hpp"
#include "grammar/text/bytes.hpp"

namespace phpfqn {

Digest digest_of(const FileStamp& stamp);

class CacheFile {
public:
    /// Each key has a file of its own.
    explicit CacheFile(std::string_view key);

    /// Empty if the file is missing, damaged or written by another binary.
    [[nodiscard]] std::string_view content() const { return content_; }

    /// Writes the file, and deletes the caches that were used longest ago.
    void store(std::string content) const;

    /// A file that changed within the clock's resolution could change again and keep its stamp.
    [[nodiscard]] bool can_trust(const FileStamp& stamp) const;

private:
    std::optional<std::string> path_;
    std::int64_t opened_at_;
    FileText bytes_;
    std::string_view content_;
};

}  // namespace phpfqn
