// Runs a program without a shell.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace phpfqn {

struct ProgramResult {
    bool succeeded = false;
    std::string output;
    std::string errors;
};

/// The variables that differ from the inherited ones. A variable without a value is removed.
using EnvironmentChanges = std::map<std::string, std::optional<std::string>>;

/// Finds the program on PATH, and waits for it. Throws Error if there is none, and SystemFault if it is killed.
ProgramResult run_program(std::vector<std::string> arguments, std::string_view input = {},
                          const EnvironmentChanges& changes = {});

/// An environment in the system's form, `NAME=value`, with the changes made.
inline std::vector<std::string> with_changes(std::vector<std::string> environment, const EnvironmentChanges& changes) {
    for (const auto& [name, value] : changes) {
        const std::string start = name + '=';
        std::erase_if(environment, [&start](const std::string& each) { return each.starts_with(start); });
        if (value) {
            environment.push_back(start + *value);
        }
    }
    return environment;
}

}  // namespace phpfqn
