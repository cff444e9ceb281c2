// Runs a program without a shell.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace phpfqn {

struct Finished {
    bool succeeded = false;
    std::string output;
    std::string errors;
};

/// Finds the program on PATH. `variables` are `NAME=value`, and replace inherited ones. Throws Error if it cannot
/// start.
Finished run_program(std::vector<std::string> arguments, std::string_view input = {},
                     const std::vector<std::string>& variables = {});

}  // namespace phpfqn
