// Reads composer.json, and what Composer has installed.
#pragma once

#include "cli/system/walk.hpp"
#include "rewriter/project/package.hpp"

namespace phpfqn {

/// The path of a folder's composer.json, or of the file that the variable COMPOSER names in its place.
std::optional<std::string> manifest_in(const std::string& folder);
bool has_manifest(const Listing& listing);

/// A folder or the nearest one above it that has a manifest.
std::optional<std::string> find_package_folder(const std::string& folder);

/// Nothing if the folder has no manifest. Throws Error if that is broken.
std::optional<Package> read_package(const std::string& folder);

/// From `vendor/composer/installed.json`.
Dependencies read_dependencies(const Package& package);

/// The packages that `vendor/composer/installed.json` lists for production, with real folders. Throws Error.
std::vector<Package> read_production_packages(const std::string& vendor_folder);

/// Our name for the style that a formatter's file beside the package names, if that file exists.
std::optional<std::string> style_in(const StyleFile& file, const Package& package);

/// Without the JSON library's own code in brackets.
std::string message_of_json_error(const std::exception& error);

}  // namespace phpfqn
