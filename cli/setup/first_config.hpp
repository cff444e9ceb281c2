// A first phpfqn.toml, from what a project says about itself and what its code shows.
#pragma once

#include "cli/options/command_line.hpp"
#include "cli/setup/left_out.hpp"

namespace phpfqn {

struct FirstConfig {
    std::string path;  ///< As the user would write it.
    std::string text{};
    std::vector<std::string> covered{};
    std::size_t file_count = 0;
    std::size_t changing_count = 0;  ///< The files that a first run would change.
    std::vector<LeftOut> left_out{};
    std::vector<std::string> reasons{};  ///< For the options that the project and its code called for.
    std::vector<Diagnostic> diagnostics{};
};

/// With the options of the command line. Throws Error, also if there is one.
FirstConfig first_config_for(const CommandLine& command_line);

}  // namespace phpfqn
