// The command line, read with CLI11.
#pragma once

#include "cli/options/settings.hpp"

namespace phpfqn {

struct CommandLine {
    Layer layer;
    Settings settings;  ///< The defaults with `layer` applied, and no configuration.
    std::vector<std::string> paths;
    std::optional<std::string> found_root{};  ///< From the server. Unlike `--root`, it may be that of a subproject.

    [[nodiscard]] bool reads_stdin() const { return is_one_of("-", paths); }
};

/// Throws Error for a wrong command line.
CommandLine read_command_line(std::span<const std::string> arguments);

/// A text as one word for `sh`.
std::string shell_word(const std::string& text);

/// `--name`, or `--name=value`, as one word for `sh`.
std::string shell_option(const Option& option, const std::string& value);

/// The same command line with another action, for the user to run.
std::string command_with(const CommandLine& command_line, std::string_view action);

}  // namespace phpfqn
