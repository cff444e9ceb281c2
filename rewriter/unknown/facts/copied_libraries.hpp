// Recognizes the third-party code that a project has copied in without Composer.
#pragma once

#include "rewriter/project/project_view.hpp"

namespace phpfqn {

/// Whether a folder is the top of a copied library. The folder must lie below the project's root.
bool is_copied_library(const std::string& folder, const ProjectView& project, const Catalog& catalog);

}  // namespace phpfqn
