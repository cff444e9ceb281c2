// The process: its arguments, its variables and its own file.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace phpfqn {

/// Prepares the standard streams and the signals, and returns the arguments of `main` as UTF-8 or bytes.
std::vector<std::string> start_process(std::span<char*> arguments);

/// Nothing if the variable is not set, or is empty.
std::optional<std::string> environment_variable(const char* name);

/// Whether a process with this id runs, as far as this process can see.
bool is_process_running(std::uint32_t id);

/// The real path of this program.
std::string program_path();

/// As the environment names it. Nothing if the user has none.
inline std::optional<std::string> home_folder() {
    const std::optional<std::string> home = environment_variable("HOME");
    return home ? home : environment_variable("USERPROFILE");
}

/// Where this user's programs keep what they can rebuild. Nothing if the user has no home.
std::optional<std::string> user_cache_folder();

}  // namespace phpfqn
