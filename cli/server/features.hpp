// Diagnostics, formatting and code actions for one document. Each throws SourceError if the document does not parse.
#pragma once

#include "cli/server/renaming.hpp"

namespace phpfqn {

Json diagnostics_of(const DocumentContext& context, const ClientCapabilities& capabilities);

/// The edits of the configured mode.
Json formatting_of(const DocumentContext& context, const ClientCapabilities& capabilities);

Json code_actions_for(const DocumentContext& context, const Json& params, const Editor& editor);

}  // namespace phpfqn
