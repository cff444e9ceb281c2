// The text of the `autoload.php` that loads a prefixed copy, and the project with it.
#pragma once

#include "rewriter/scope/table.hpp"

namespace phpfqn {

/// How the file starts, which shows that `--scope` has written its folder.
inline constexpr std::string_view autoloader_head = "<?php\n\n// Written by phpfqn --scope.";

struct OwnCode {
    const Package* package = nullptr;                     ///< Null without a composer.json.
    std::map<std::string, std::string> paths_by_class{};  ///< Those of its classmap.
};

std::string autoloader_text(const std::string& folder, std::span<const ScopedPackage> packages,
                            std::span<const ScopedFile> files, const OwnCode& own, const Renames& renames);

}  // namespace phpfqn
