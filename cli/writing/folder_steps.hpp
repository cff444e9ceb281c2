// Which folders a move makes and removes, and whose permissions each is to have.
#pragma once

#include <set>

#include "cli/writing/journal.hpp"

namespace phpfqn {

/// Where a file, a link or an empty folder goes.
struct EntryMove {
    std::string path;
    std::string new_path;
};

/// Makes the folders that the new paths lack, and removes those that are left empty, but for those to keep.
std::vector<Step> folder_steps(std::span<const EntryMove> moves, const std::set<std::string>& folders_to_keep,
                               const std::string& root, Journal& journal);

/// Whether a file leaves a private folder for one that exists, and that all users can enter.
bool becomes_public(const EntryMove& move, const std::string& root);

}  // namespace phpfqn
