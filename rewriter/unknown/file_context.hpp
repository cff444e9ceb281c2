// What a search for unknown names needs to know of a file's place in its project.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace phpfqn {

struct Misplacement {
    std::size_t position = 0;  ///< Among the file's classes.
    std::string advice;
};

struct FileContext {
    std::string_view path{};
    std::vector<std::string_view> own_namespaces{};  ///< Each with a final backslash.

    /// Takes the full names of the file's classes.
    std::function<std::optional<Misplacement>(std::span<const std::string_view>)> find_misplaced{};

    /// The text of a file of the index, if it can be read.
    std::function<std::optional<std::string>(std::string_view)> read{};
};

}  // namespace phpfqn
