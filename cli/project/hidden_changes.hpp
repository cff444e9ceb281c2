// Finds the unstaged changes that a hook runner has taken out of the work tree, and will put back after we have run.
#pragma once

#include <map>

#include "grammar/text/patch.hpp"

namespace phpfqn {

struct HiddenChanges {
    std::string_view runner;
    FilePatch patch;
};

/// By real path, for the repository of the current folder. Runs git only if a runner's patch is there. Throws Error.
std::map<std::string, HiddenChanges> find_hidden_changes();

}  // namespace phpfqn
