// What a search for unknown names needs to know of a file's place in its project.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace phpfqn {

struct Misplacement {
    std::size_t position = 0;  ///< The position of the misplaced class among the file's classes.
    std::string advice;
};

struct FileContext {
    std::string_view path{};
    std::vector<std::string_view> own_namespaces{};  ///< The project's namespaces, each with a final backslash.

    /// Finds a class that Composer would not load, given the full names of the file's classes.
    std::function<std::optional<Misplacement>(std::span<const std::string_view>)> find_misplaced{};

    /// The text of a file of the index, if it can be read.
    std::function<std::optional<std::string>(std::string_view)> read{};
};

}  // namespace phpfqn
