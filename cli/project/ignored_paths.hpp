// What the repositories that a walk has met ignore.
#pragma once

#include <map>
#include <shared_mutex>

#include "cli/project/git.hpp"

namespace phpfqn {

/// Safe on any thread.
class IgnoredPaths {
public:
    explicit IgnoredPaths(DiagnosticLog& log) : log_(log) {}

    /// False if git refuses it, so that nobody knows which of its files are the user's to rewrite.
    bool add_repository(const std::string& top);

    bool contains(const std::string& path);

private:
    DiagnosticLog& log_;
    std::shared_mutex mutex_;
    std::map<std::string, bool> tops_;
    std::unordered_set<std::string> paths_;
};

}  // namespace phpfqn
