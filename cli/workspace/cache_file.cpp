#include "cli/workspace/cache_file.hpp"

#include <chrono>

#include "cli/system/environment.hpp"
#include "cli/system/error.hpp"
#include "cli/system/paths.hpp"
#include "grammar/text/bytes.hpp"

namespace phpfqn {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t most_caches = 32;
constexpr std::chrono::nanoseconds coarsest_file_clock = 2s;

/// Only the binary that wrote a cache reads it, so a new layout or a new rule needs no version number.
Digest digest_of_program() {
    static const Digest digest = digest_of(FileReader().stamp_of(program_path()).value_or(FileStamp{}));
    return digest;
}

}  // namespace

Digest digest_of(const FileStamp& stamp) { return digest_from(stamp.size, stamp.inode, stamp.modified, stamp.changed); }

CacheFile::CacheFile(std::string_view key)
    : opened_at_(std::chrono::nanoseconds(std::chrono::system_clock::now().time_since_epoch()).count()) {
    const std::optional<std::string> folder = user_cache_folder();
    if (!folder) {
        return;
    }
    path_ = join_path(*folder, fmt::format("phpfqn/{:016x}.cache", digest_from(key)));
    try {
        bytes_ = FileReader().read(*path_);
        if (std::string_view in = bytes_; take<Digest>(in) == digest_of_program()) {
            const auto checksum = take<Digest>(in);
            content_ = checksum == digest_from(in) ? in : "";
            touch(*path_);
        }
    } catch (const std::exception&) {
        return;  // There is none, or it is cut short.
    }
}

bool CacheFile::can_trust(const FileStamp& stamp) const {
    return std::max(stamp.changed, stamp.modified) < opened_at_ - coarsest_file_clock.count();
}

void CacheFile::store(std::string content) const {
    try {
        std::string head;
        put(head, digest_of_program());
        put(head, digest_from(content));
        if (path_) {
            create_file(*path_, content.insert(0, head), Access::owner_only);
            // The temporary file of a killed run ages out like a cache.
            keep_newest(parent_of(*path_), words(".cache", ".tmp"), most_caches);
        }
    } catch (const std::runtime_error&) {
        return;  // A read-only home, a full disk, or another run that pruned first.
    }
}

}  // namespace phpfqn
