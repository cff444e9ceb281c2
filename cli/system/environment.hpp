// The process and its surroundings.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace phpfqn {

/// Prepares the standard streams and the signals, and returns the arguments of `main` as UTF-8 or bytes.
std::vector<std::string> start_process(std::span<char*> arguments);

/// Empty if the variable is not set.
std::string environment_variable(const char* name);

/// The real path of this program.
std::string program_path();

/// Where this user's programs keep what they can rebuild. Empty if there is no such place.
std::string user_cache_folder();

}  // namespace phpfqn
