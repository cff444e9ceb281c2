// A first phpfqn.toml, from what a project says about itself.
#pragma once

#include <map>

#include "cli/options/command_line.hpp"
#include "cli/system/error.hpp"

namespace phpfqn {

struct FirstConfig {
    std::string path;  ///< As the user would write it.
    std::string text{};
    std::vector<std::string> covered{};
    std::size_t file_count = 0;
    std::map<std::string, std::size_t> left_out{};  ///< Each folder, with its number of PHP files.
    std::vector<std::string> reasons{};             ///< For each option that the project called for.
    std::vector<Diagnostic> diagnostics{};
};

/// With the options of the command line. Throws Error, also if there is one.
FirstConfig first_config_for(const CommandLine& command_line);

}  // namespace phpfqn
