// What we answer about one document. Each throws SourceError if it does not parse.
#pragma once

#include "cli/server/renaming.hpp"

namespace phpfqn {

Json diagnostics_of(const Subject& subject, const Abilities& abilities);

/// The edits of the configured mode.
Json formatting_of(const Subject& subject, const Abilities& abilities);

Json code_actions_for(const Subject& subject, const Json& params, const Editor& editor);

}  // namespace phpfqn
