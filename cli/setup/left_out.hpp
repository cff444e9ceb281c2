// What a first configuration excludes: fixtures, generated code, and what the project's formatters leave out.
#pragma once

#include "cli/project/input_files.hpp"
#include "cli/setup/formatters.hpp"

namespace phpfqn {

struct LeftOut {
    std::string pattern;  ///< As in .gitignore, from the root.
    std::size_t file_count = 0;
    std::optional<std::string> formatter_file{};
};

/// Whether a file that no formatter reaches is left out, or is covered because the user named its folder.
enum class Coverage : std::uint8_t { as_formatters, as_named };

/// Removes such files from the list.
std::vector<LeftOut> leave_out(std::vector<InputFile>& files, const std::string& root, const Package& package,
                               std::span<const Formatter> formatters, Coverage coverage);

}  // namespace phpfqn
