#include "cli/workspace/clean_files.hpp"

#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

/// Beyond this, most are likely to be of files or options that are gone.
constexpr std::size_t most_memories = 500'000;

/// The search for unknown names also reads Composer's maps.
Digest digest_of_maps(const Target& target) {
    Digest digest = 0;
    for (const Package* const package : target.project->packages().around(parent_of(target.path))) {
        for (const Autoload& each : package->autoloads) {
            digest = digest_from(digest, each.kind, each.purpose, each.prefix, each.path);
        }
    }
    return digest;
}

}  // namespace

CleanFiles::CleanFiles(const Project& project) : file_(project.base() + "\nclean files") {
    loaded_.reserve(file_.content().size() / sizeof(Memory));
    for (std::string_view in = file_.content(); !in.empty();) {
        loaded_.push_back(take<Memory>(in));
    }
}

std::optional<CleanFiles::Memory> CleanFiles::circumstances_of(const Target& target, const SymbolIndex* index) const {
    thread_local FileReader reader;
    const std::optional<FileStamp> stamp = target.stamp || target.content ? target.stamp : reader.stamp_of(target.path);
    if (!stamp || !file_.can_trust(*stamp)) {
        return std::nullopt;
    }
    return Memory{digest_from(target.path, target.project->digest_of(*target.options)),
                  digest_from(digest_of(*stamp), index == nullptr ? 0 : index->digest(),
                              target.options->reviews_names() ? digest_of_maps(target) : 0)};
}

std::optional<CleanFiles::Memory> CleanFiles::recall(const Memory& circumstances) const {
    const auto found = std::ranges::lower_bound(loaded_, circumstances.file, {}, &Memory::file);
    const bool is_known =
        found != loaded_.end() && found->file == circumstances.file && found->state == circumstances.state;
    return is_known ? std::optional(*found) : std::nullopt;
}

void CleanFiles::remember(const Memory& memory) {
    const std::scoped_lock lock(mutex_);
    new_.push_back(memory);
}

void CleanFiles::store() {
    if (new_.empty()) {
        return;
    }
    if (loaded_.size() < most_memories) {
        new_.insert(new_.end(), loaded_.begin(), loaded_.end());
    }
    std::ranges::stable_sort(new_, {}, &Memory::file);
    new_.erase(std::ranges::unique(new_, {}, &Memory::file).begin(), new_.end());
    std::string content;
    for (const Memory& memory : new_) {
        put(content, memory);
    }
    file_.store(std::move(content));
}

}  // namespace phpfqn
