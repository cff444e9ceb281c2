// A first phpfqn.toml, from what a project says about itself.
#pragma once

#include "cli/options/command_line.hpp"

namespace phpfqn {

struct FirstConfig {
    std::string path;  ///< As the user would write it.
    std::string text;
};

/// With the options of the command line. Throws Error.
FirstConfig first_config_for(const CommandLine& command_line);

}  // namespace phpfqn
