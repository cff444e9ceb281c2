// Decides which project a path belongs to, however the path was reached.
#pragma once

#include "cli/project/project.hpp"

namespace phpfqn {

/// The nearest folder with phpfqn.toml, else the git top level, else the nearest folder with composer.json.
std::optional<std::string> find_root(const std::string& folder);

/// Loads each project once.
class Projects {
public:
    Projects(const CommandLine& command_line, Walker& walker, DiagnosticLog& log);

    /// Safe on any thread.
    [[nodiscard]] std::optional<std::string> root_of_folder(const std::string& folder) const;

    Project& of_folder(const std::string& folder);
    Project& of_path(const std::string& path);

    /// Those that were asked for so far, and the projects around them.
    [[nodiscard]] const std::map<std::optional<std::string>, Project>& loaded() const { return by_root_; }

private:
    [[nodiscard]] std::optional<std::string> root_around(const std::string& root) const;
    [[nodiscard]] std::optional<std::string> root_with_options(std::optional<std::string> root) const;
    Project& at_root(const std::optional<std::string>& root);

    const CommandLine& command_line_;
    Walker& walker_;
    DiagnosticLog& log_;
    std::optional<std::string> chosen_root_;
    bool sees_around_;
    std::map<std::string, Project*> by_folder_;
    std::map<std::optional<std::string>, Project> by_root_;
};

}  // namespace phpfqn
