#include "cli/writing/folder_steps.hpp"

#include <bit>
#include <map>

#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/walk.hpp"

namespace phpfqn {
namespace {

bool is_private(const std::string& folder) { return (mode_of_entry(folder) & 07U) == 0; }

/// The deepest folder that an entry needs: the one above it, or itself if it is an empty folder.
std::string folder_for(const std::string& path, const EntryMove& move) {
    return kind_of_entry(move.path) == EntryKind::folder ? path : parent_of(path);
}

/// The folders that lose all that they hold now. They may get other entries.
std::set<std::string> vacated_folders(std::span<const EntryMove> moves, const std::string& root) {
    std::set<std::string> leaving;
    std::set<std::string, std::greater<>> candidates;  // A folder comes after those within it.
    for (const EntryMove& move : moves) {
        leaving.insert(move.path);
        std::string folder = folder_for(move.path, move);
        while (folder != root && candidates.insert(folder).second) {
            folder = parent_of(folder);
        }
    }
    std::set<std::string> vacated;
    for (const std::string& folder : candidates) {
        const Listing listing = list_folder(folder);
        const auto leaves = [&](std::string_view name) { return leaving.contains(join_path(folder, name)); };
        if (listing.others.empty() && std::ranges::all_of(listing.files, leaves) &&
            std::ranges::all_of(listing.links, leaves) && std::ranges::all_of(listing.folders, leaves)) {
            leaving.insert(folder);
            vacated.insert(folder);
        }
    }
    return vacated;
}

/// For each new folder that takes the place of an old one, the old one. That is the folder which the entries come from,
/// if it is vacated or private. Of several, the one with the fewest rights wins.
std::map<std::string, std::string> originals_of(const std::set<std::string>& new_folders,
                                                std::span<const EntryMove> moves, const std::set<std::string>& vacated,
                                                const std::string& root) {
    std::set<std::pair<std::string, std::string>> pairs;
    for (const EntryMove& move : moves) {
        std::string from = folder_for(move.path, move);
        std::string to = folder_for(move.new_path, move);
        for (; new_folders.contains(to) && !path_below(from, to) && from != root; to = parent_of(to)) {
            pairs.emplace(to, from);
            from = parent_of(from);
        }
    }
    const auto rights_of = [](const std::string& folder) {
        return std::pair(!is_private(folder), std::popcount(mode_of_entry(folder) & 0777U));
    };
    std::map<std::string, std::string> originals;
    for (const auto& [to, from] : pairs) {
        if (vacated.contains(from) || is_private(from)) {
            std::string& original = originals.try_emplace(to, from).first->second;
            original = rights_of(from) < rights_of(original) ? from : original;
        }
    }
    return originals;
}

}  // namespace

std::vector<Step> folder_steps(std::span<const EntryMove> moves, const std::set<std::string>& folders_to_keep,
                               const std::string& root, Journal& journal) {
    std::set<std::string> needed{root};
    std::set<std::string> new_folders;
    for (const EntryMove& move : moves) {
        for (std::string folder = folder_for(move.new_path, move); needed.insert(folder).second;
             folder = parent_of(folder)) {
            if (!exists_as_spelled(folder)) {
                new_folders.insert(folder);
            }
        }
    }
    const std::set<std::string> vacated = vacated_folders(moves, root);
    const std::map<std::string, std::string> originals = originals_of(new_folders, moves, vacated, root);
    std::vector<Step> steps;
    for (const std::string& folder : new_folders) {
        const auto original = originals.find(folder);
        steps.emplace_back(FolderStep{
            folder, FolderAction::create,
            original == originals.end() ? std::nullopt : std::optional(journal.add_model(original->second))});
    }
    for (const std::string& folder : vacated) {
        if (!needed.contains(folder) && !folders_to_keep.contains(folder)) {
            steps.emplace_back(FolderStep{folder, FolderAction::remove_if_empty, journal.add_model(folder)});
        }
    }
    return steps;
}

bool becomes_public(const EntryMove& move, const std::string& root) {
    std::string from = parent_of(move.path);
    std::string to = parent_of(move.new_path);
    for (; !exists(to); to = parent_of(to)) {
        if (is_private(from)) {
            return false;  // The new folder gets its permissions.
        }
        from = from == root ? root : parent_of(from);
    }
    const auto lies_in_private = [&root](std::string folder) {
        while (folder != root && !is_private(folder)) {
            folder = parent_of(folder);
        }
        return folder != root;
    };
    return lies_in_private(from) && !lies_in_private(to);
}

}  // namespace phpfqn
