// Remembers between runs that a file needed no change, under everything that this depends on.
#pragma once

#include "cli/project/input_files.hpp"
#include "cli/workspace/cache_file.hpp"
#include "rewriter/unknown/file_context.hpp"

namespace phpfqn {

/// All but `store` are safe on any thread.
class CleanFiles {
public:
    /// What a run must still know of a clean file.
    struct CacheEntry {
        Digest file = 0;   ///< Its path and its options.
        Digest state = 0;  ///< Its stamp and the index.
        std::uint64_t undecided_names = 0;
    };

    explicit CleanFiles(const Project& project);

    /// The key must be taken before the file is read. A text in memory has none, nor has a file that just changed.
    [[nodiscard]] std::optional<CacheEntry> key_of(const InputFile& input, const SymbolIndex* index,
                                                   const FileContext& context) const;

    [[nodiscard]] std::optional<CacheEntry> find(const CacheEntry& key) const;

    void add(const CacheEntry& entry);

    void store();

private:
    CacheFile file_;
    std::vector<CacheEntry> loaded_;  ///< Sorted by `file`.
    std::mutex mutex_;
    std::vector<CacheEntry> new_;
};

}  // namespace phpfqn
