// Reads the patches that git writes, and applies them in memory.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace phpfqn {

struct Hunk {
    std::size_t lines_before = 0;          ///< In the old text.
    std::vector<std::string> old_lines{};  ///< Without their line ends.
    std::string new_text{};
};

struct FilePatch {
    std::string path;
    std::string old_object{};  ///< The start of git's name for the content, as is `new_object`.
    std::string new_object{};
    std::vector<Hunk> hunks{};  ///< None for a file that git takes for binary.
};

/// The files whose content changes. The patch must hold no renames.
std::vector<FilePatch> parse_patch(std::string_view patch);

/// Nothing unless each hunk finds its old lines at their very place. CRLF counts as LF.
std::optional<std::string> apply_patch(std::string_view text, const FilePatch& patch);

}  // namespace phpfqn
