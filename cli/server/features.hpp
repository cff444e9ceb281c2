// Findings, formatting and code actions for one document. They throw SourceError if the document does not parse.
#pragma once

#include "cli/server/renaming.hpp"

namespace phpfqn {

std::vector<Diagnostic> findings_in(const DocumentContext& context);

Json diagnostic_as_json(const Diagnostic& finding, const Positions& positions, const ClientCapabilities& capabilities);

/// The edits of the project's mode.
Json formatting_of(const DocumentContext& context, const Editor& editor);

Json rewrite_in(Mode mode, const DocumentContext& context, const ClientCapabilities& capabilities);

Json code_actions_for(const DocumentContext& context, const Json& params, Editor& editor);

}  // namespace phpfqn
