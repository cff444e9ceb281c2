// A project: a root, its configuration, and the settings that follow for each of its files.
#pragma once

#include <map>

#include "cli/options/command_line.hpp"
#include "cli/options/config.hpp"
#include "cli/project/packages.hpp"
#include "cli/system/error.hpp"

namespace phpfqn {

/// A subproject has options of its own. It also sees what the project around it declares, and heeds its exclusions.
class Project {
public:
    /// Reads the configuration, or throws Error.
    Project(std::optional<std::string> root, Project* outer, const CommandLine& command_line, DiagnosticLog& log);

    [[nodiscard]] const std::optional<std::string>& root() const { return root_; }

    /// What the paths in the configuration are relative to.
    [[nodiscard]] const std::string& base() const { return base_; }

    [[nodiscard]] const Settings& settings() const { return settings_; }

    /// The project that a subproject lies in.
    [[nodiscard]] Project* outer() const { return outer_; }
    Project& outermost() { return outer_ == nullptr ? *this : outer_->outermost(); }

    /// The project whose index serves this one. A subproject needs its own only if its options add to it.
    Project& index_owner() { return shares_index_ ? outer_->index_owner() : *this; }

    [[nodiscard]] bool has_config() const { return !config_.layer.empty(); }

    /// The real paths that `paths` names.
    [[nodiscard]] std::vector<std::string> configured_paths() const;

    /// With the overrides that match a file. Safe on any thread.
    const RewriteOptions& options_for(const std::string& path);

    /// Of all that was set to give options that `options_for` returned. Safe on any thread.
    [[nodiscard]] Digest digest_of(const RewriteOptions& options) const { return digests_.at(&options); }

    /// Whether a path is left alone even when it is named.
    [[nodiscard]] bool excludes(std::string_view path, EntryType type) const;

    [[nodiscard]] bool is_excluded_by_user(std::string_view path, EntryType type) const;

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

    /// A subproject without a composer.json has those of the project around it.
    Packages& packages() { return own_packages_ ? *own_packages_ : outer_->packages(); }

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
    Project* outer_;
    bool shares_index_ = false;
    bool heeds_outer_exclusions_ = false;
    Config config_;
    Settings settings_;
    PathPatterns exclusions_;
    PathPatterns typed_exclusions_;  ///< Those of the command line, if that was typed in a folder above the root.
    std::mutex mutex_;               ///< Guards the additions to `options_` and `digests_`.
    /// By the overrides that match, and the nearest package.
    std::map<std::tuple<std::vector<bool>, Purpose, Language, const Package*>, RewriteOptions> options_;
    std::map<const RewriteOptions*, Digest> digests_;
    std::optional<Packages> own_packages_;
};

}  // namespace phpfqn
