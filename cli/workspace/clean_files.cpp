#include "cli/workspace/clean_files.hpp"

#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

/// Beyond this number, most entries are likely to be of files or options that are gone.
constexpr std::size_t most_entries = 500'000;

/// The search for unknown names also reads Composer's maps.
Digest digest_of_maps(const InputFile& input) {
    Digest digest = 0;
    for (const Package* const package : input.project->packages().around(parent_of(input.path))) {
        digest = digest_from(digest, package->digest_of_autoloads);
    }
    return digest;
}

}  // namespace

CleanFiles::CleanFiles(const Project& project) : file_(project.base() + "\nclean files") {
    loaded_.reserve(file_.content().size() / sizeof(CacheEntry));
    for (std::string_view in = file_.content(); !in.empty();) {
        loaded_.push_back(take<CacheEntry>(in));
    }
}

std::optional<CleanFiles::CacheEntry> CleanFiles::key_of(const InputFile& input, const SymbolIndex* index,
                                                         const FileContext& context) const try {
    thread_local FileReader reader;
    const std::optional<FileStamp> stamp = input.stamp || input.content ? input.stamp : reader.stamp_of(input.path);
    if (!stamp || !file_.can_trust(*stamp)) {
        return std::nullopt;
    }
    return CacheEntry{
        digest_from(input.path, input.project->digest_of(*input.options)),
        digest_from(digest_of(*stamp), index == nullptr ? 0 : index->digest(),
                    input.options->reviews_names()
                        ? digest_from(digest_of_maps(input), context.facts->digest, context.baseline != nullptr)
                        : 0)};
} catch (const Failure&) {
    return std::nullopt;  // The file is then read, which reports what is wrong with it.
}

std::optional<CleanFiles::CacheEntry> CleanFiles::find(const CacheEntry& key) const {
    const auto found = std::ranges::lower_bound(loaded_, key.file, {}, &CacheEntry::file);
    const bool is_known = found != loaded_.end() && found->file == key.file && found->state == key.state;
    return is_known ? std::optional(*found) : std::nullopt;
}

void CleanFiles::add(const CacheEntry& entry) {
    const std::scoped_lock lock(mutex_);
    new_.push_back(entry);
}

void CleanFiles::store() {
    if (new_.empty()) {
        return;
    }
    if (loaded_.size() < most_entries) {
        new_.insert(new_.end(), loaded_.begin(), loaded_.end());
    }
    std::ranges::stable_sort(new_, {}, &CacheEntry::file);
    new_.erase(std::ranges::unique(new_, {}, &CacheEntry::file).begin(), new_.end());
    std::string content;
    for (const CacheEntry& entry : new_) {
        put(content, entry);
    }
    file_.store(std::move(content));
}

}  // namespace phpfqn
