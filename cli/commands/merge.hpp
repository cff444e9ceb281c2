// The merge driver, which git calls for each PHP file that both sides of a merge have changed.
#pragma once

#include "cli/options/command_line.hpp"
#include "cli/system/error.hpp"

namespace phpfqn {

/// Replaces our side's file with the result. If it throws, that file is as it was.
ExitStatus run_merge_driver(const CommandLine& command_line);

}  // namespace phpfqn
