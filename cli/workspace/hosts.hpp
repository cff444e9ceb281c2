// Whether a project is a plugin of an application that the index lacks.
#pragma once

#include "cli/project/project.hpp"
#include "rewriter/unknown/file_context.hpp"

namespace phpfqn {

/// The host that a package's type names, unless it is indexed.
std::optional<std::string> absent_host_of(const Package& package, const SymbolIndex& index);

/// Looks at a sample of the project's files for a plugin's header, or for many global names that nothing explains.
/// The sample does not depend on the files that a run works on, so each run has the same answer.
std::optional<std::string> find_absent_host(Project& project, const SymbolIndex& index, const RuntimeFacts& facts,
                                            Walker& walker);

}  // namespace phpfqn
