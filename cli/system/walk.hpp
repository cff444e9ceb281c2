// Walks folders on several threads.
#pragma once

#include <algorithm>
#include <functional>
#include <mutex>
#include <string>
#include <unordered_map>
#include <vector>

#include "cli/system/error.hpp"

namespace phpfqn {

/// What a folder holds, each list sorted.
struct Listing {
    std::vector<std::string_view> files;
    std::vector<std::string_view> folders;
    std::vector<std::string_view> links;
    std::vector<std::string_view> others;  ///< Pipes, sockets and devices.
    std::vector<char> names;               ///< The bytes that the lists refer to.

    [[nodiscard]] bool has(std::string_view name) const {
        return std::ranges::binary_search(files, name) || std::ranges::binary_search(folders, name) ||
               std::ranges::binary_search(links, name);
    }
};

/// Whether a folder of this name belongs to version control or npm, and so holds no PHP of any project.
bool is_folder_of_other_tool(std::string_view name);

/// Throws Failure.
Listing list_folder(const std::string& path);

/// Remembers each listing, since the files to rewrite and those to index are mostly in the same folders.
class Walker {
public:
    /// Takes a folder's path, and returns the paths of the folders to enter next. Called from any thread.
    using Visit = std::function<std::vector<std::string>(const std::string& path, const Listing& listing)>;

    /// Returns an error for each folder that the user may not read. Throws SystemFault.
    std::vector<Error> walk(const std::string& start, std::optional<unsigned> jobs, const Visit& visit);

private:
    const Listing& listing_of(const std::string& path);

    std::mutex mutex_;
    std::unordered_map<std::string, Listing> listings_;
};

}  // namespace phpfqn
