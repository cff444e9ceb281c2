// How reports and diffs name a file.
#pragma once

#include "cli/options/settings.hpp"

namespace phpfqn {

/// A file's path as the user wrote it, or from the top of the repository for the formats of CI services.
std::string path_in_report(Format format, const std::string& real, const std::string& shown);

/// The one folder from which a diff of all files within `common` applies: the current one, the top of their repository,
/// or else their project's.
std::string base_of_diff(const std::string& common, const std::string& project_base);

}  // namespace phpfqn
