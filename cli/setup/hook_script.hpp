// The git pre-commit hook that runs phpfqn.
#pragma once

#include "cli/options/command_line.hpp"

namespace phpfqn {

struct HookScript {
    std::string path;                   ///< As the user would write it.
    std::string line;                   ///< For another tool's hook to take instead.
    std::optional<std::string> text{};  ///< With what it covered before. Nothing if another tool's hook is in the way.
    std::optional<std::string> subproject{};       ///< The folder that it is installed for, unless that is the top.
    std::vector<std::string> dropped_arguments{};  ///< Those of the hook that it replaces.
    std::vector<std::string> added_arguments{};
    bool is_in_place = false;  ///< The hook that is there runs phpfqn for this folder, with whatever options.
    bool covers_all = false;
    bool is_shared = false;  ///< Other repositories run the file too, so its lines test which one they are in.
};

/// For the repository of the current folder, with the options and paths of the command line. Throws Error.
HookScript hook_script_for(const CommandLine& command_line);

}  // namespace phpfqn
