// Remembers between runs that a file needed no change, under everything that this depends on.
#pragma once

#include "cli/project/input_files.hpp"
#include "cli/workspace/cache_file.hpp"

namespace phpfqn {

class CleanFiles {
public:
    /// What a run must still know of a clean file.
    struct CacheEntry {
        Digest file = 0;   ///< Its path and its options.
        Digest state = 0;  ///< Its stamp and the index.
        std::uint64_t undecided_names = 0;
    };

    explicit CleanFiles(const Project& project);

    /// To be asked before the target is read. Nothing for a text that is no file, or too young to be trusted.
    [[nodiscard]] std::optional<CacheEntry> key_of(const InputFile& input, const SymbolIndex* index) const;

    [[nodiscard]] std::optional<CacheEntry> find(const CacheEntry& key) const;

    /// This and the two above are safe on any thread.
    void add(const CacheEntry& entry);

    void store();

private:
    CacheFile file_;
    std::vector<CacheEntry> loaded_;  ///< By file.
    std::mutex mutex_;
    std::vector<CacheEntry> new_;
};

}  // namespace phpfqn
