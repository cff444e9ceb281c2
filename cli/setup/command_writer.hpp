// Writes the shell commands by which git starts phpfqn.
#pragma once

#include "cli/options/command_line.hpp"

namespace phpfqn {

/// The paths by which a command can start this program, the best first. The last is the one that users know.
std::vector<std::string> own_paths();

/// For commands that run in one folder of the work tree.
class CommandWriter {
public:
    CommandWriter(std::string top, std::string folder) : top_(std::move(top)), folder_(std::move(folder)) {}

    /// A relative path holds in every clone.
    [[nodiscard]] std::string portable(const std::string& path) const;

    /// Sets `$phpfqn` to the first program that exists. A linked work tree may have no `vendor`, and a shared hook may
    /// run on another machine.
    [[nodiscard]] std::string search_for(std::span<const std::string> programs) const;

    /// A hook gets the options and paths that were given beside `--install-hook`.
    [[nodiscard]] std::string arguments(const CommandLine& command_line) const;

private:
    std::string top_;
    std::string folder_;
};

}  // namespace phpfqn
