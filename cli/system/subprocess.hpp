// Runs a program without a shell.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace phpfqn {

struct ProgramResult {
    bool succeeded = false;
    std::string output;
    std::string errors;
};

/// Finds the program on PATH. `variables` are `NAME=value`, and replace inherited ones; a bare `NAME` removes one.
/// Throws Error if it cannot start.
ProgramResult run_program(std::vector<std::string> arguments, std::string_view input = {},
                          const std::vector<std::string>& variables = {});

/// An environment with some variables replaced, for the implementations.
inline std::vector<std::string> with_variables(std::vector<std::string> environment,
                                               const std::vector<std::string>& variables) {
    for (const std::string& variable : variables) {
        const std::string name = variable.substr(0, variable.find('=')) + '=';
        std::erase_if(environment, [&name](const std::string& each) { return each.starts_with(name); });
        if (variable.starts_with(name)) {
            environment.push_back(variable);
        }
    }
    return environment;
}

}  // namespace phpfqn
