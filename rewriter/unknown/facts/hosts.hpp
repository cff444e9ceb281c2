// Whether a project runs with code that the index lacks, such as the application that it is a plugin of.
#pragma once

#include "rewriter/project/project_view.hpp"
#include "rewriter/unknown/file_context.hpp"

namespace phpfqn {

/// The host that a package's type names, unless it is indexed.
std::optional<std::string> absent_host_of(const Package& package, const SymbolIndex& index);

/// Looks at a sample of the project's files for a plugin's header, and for global names that nothing explains. Returns
/// the facts that follow. The sample does not depend on the files that a run works on, so each run has the same answer.
RuntimeFacts survey_project(const ProjectView& project, const SymbolIndex& index, const RuntimeFacts& facts);

}  // namespace phpfqn
