// A project: a root, its configuration, and the settings that follow for each of its files.
#pragma once

#include <map>

#include "cli/options/command_line.hpp"
#include "cli/options/config.hpp"
#include "cli/project/packages.hpp"
#include "cli/system/error.hpp"

namespace phpfqn {

/// The nearest folder with phpfqn.toml, else the git top level, else the nearest folder with composer.json.
std::optional<std::string> find_root(const std::string& folder);

class Project {
public:
    /// Reads the configuration, or throws Error.
    Project(std::optional<std::string> root, const CommandLine& command_line, DiagnosticLog& log);

    [[nodiscard]] const std::optional<std::string>& root() const { return root_; }

    /// What the paths in the configuration are relative to.
    [[nodiscard]] const std::string& base() const { return base_; }

    [[nodiscard]] const Settings& settings() const { return settings_; }

    /// The real paths that `paths` names.
    [[nodiscard]] std::vector<std::string> configured_paths() const;

    /// With the overrides that match a file. Safe on any thread.
    const RewriteOptions& options_for(const std::string& path);

    /// Of all that was set to give options that `options_for` returned. Safe on any thread.
    [[nodiscard]] Digest digest_of(const RewriteOptions& options) const { return digests_.at(&options); }

    /// Whether a path is left alone even when it is named.
    [[nodiscard]] bool excludes(std::string_view path, EntryType type) const;

    [[nodiscard]] bool is_excluded_by_user(std::string_view path, EntryType type) const {
        return exclusions_.covers(relative(path), type);
    }

    /// Whether a walk takes a file of this name.
    [[nodiscard]] bool takes(std::string_view name) const;

    /// Whether a walk enters a folder. Safe on any thread.
    bool enters(const std::string& folder);

    /// The paths of the folders in a listing that a walk enters. Safe on any thread.
    std::vector<std::string> subfolders_to_enter(const std::string& folder, const Listing& listing);

    /// Whether a file lies in a folder that Composer fills, or outside the project. Safe on any thread.
    bool is_installed(std::string_view path);

    /// By its ending or its shebang.
    [[nodiscard]] bool is_php(const std::string& path) const;

    /// Whether a package loads the file by its name, which makes it PHP whatever its ending is.
    bool is_autoloaded_file(const std::string& path);

    Packages& packages() { return packages_; }

    /// Whether a file of this name may declare something.
    [[nodiscard]] bool indexes(std::string_view name) const;

    /// Whether a file is development code, by the folders above it and by composer.json.
    Purpose purpose_of(std::string_view path);

private:
    [[nodiscard]] std::vector<const Layer*> layers_with(const std::vector<bool>& overrides) const;
    [[nodiscard]] std::string_view relative(std::string_view path) const;

    const CommandLine& command_line_;
    std::optional<std::string> root_;
    std::string base_;
    Config config_;
    Settings settings_;
    PathPatterns exclusions_;
    std::mutex mutex_;  ///< Guards the additions to `options_` and `digests_`.
    /// By the overrides that match, and the nearest package.
    std::map<std::tuple<std::vector<bool>, Purpose, Language, const Package*>, RewriteOptions> options_;
    std::map<const RewriteOptions*, Digest> digests_;
    Packages packages_;
};

/// Finds the project of each path, and loads it once.
class Projects {
public:
    Projects(const CommandLine& command_line, DiagnosticLog& log);

    Project& of_folder(const std::string& folder);
    Project& of_path(const std::string& path);

    /// Whether a folder with a phpfqn.toml of its own is a project apart.
    [[nodiscard]] bool can_nest() const { return !chosen_root_; }

private:
    const CommandLine& command_line_;
    DiagnosticLog& log_;
    std::optional<std::string> chosen_root_;
    std::map<std::string, Project*> by_folder_;
    std::map<std::optional<std::string>, Project> by_root_;
};

}  // namespace phpfqn
