// A project: a root, its configuration, and the settings that follow for each of its files.
#pragma once

#include <map>

#include "cli/options/command_line.hpp"
#include "cli/options/config.hpp"
#include "cli/project/disk.hpp"
#include "cli/project/packages.hpp"
#include "cli/system/error.hpp"

namespace phpfqn {

/// A subproject has options of its own. It also sees what the project around it declares, and heeds its exclusions.
class Project final : public ProjectView {
public:
    /// Reads the configuration, or throws Error.
    Project(std::optional<std::string> root, Project* outer, const CommandLine& command_line, Walker& walker,
            DiagnosticLog& log);

    [[nodiscard]] const Files& files() const override { return disk; }
    [[nodiscard]] const std::string& base() const override { return base_; }
    [[nodiscard]] std::vector<std::string> php_files() const override;
    [[nodiscard]] const PackageChain& packages_around(const std::string& folder) const override {
        return packages().around(folder);
    }
    [[nodiscard]] const Dependencies& dependencies_of(const Package& package) const override {
        return packages().dependencies_of(package);
    }
    [[nodiscard]] const RewriteOptions& options_for(const std::string& path) const override;
    [[nodiscard]] Purpose purpose_of(std::string_view path) const override;
    [[nodiscard]] bool is_installed(std::string_view path) const override;
    [[nodiscard]] bool is_excluded_by_user(std::string_view path, EntryType type) const override;
    void in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) const override;

    [[nodiscard]] const std::optional<std::string>& root() const { return root_; }
    [[nodiscard]] const Settings& settings() const { return settings_; }
    [[nodiscard]] bool has_config() const { return !config_.layer.empty(); }

    /// The project that a subproject lies in.
    [[nodiscard]] Project* outer() const { return outer_; }
    Project& outermost() { return outer_ == nullptr ? *this : outer_->outermost(); }

    /// The project whose index serves this one. A subproject needs its own only if its options add to it.
    Project& index_owner() { return shares_index_ ? outer_->index_owner() : *this; }

    /// A subproject without a composer.json has those of the project around it.
    [[nodiscard]] Packages& packages() const { return own_packages_ ? *own_packages_ : outer_->packages(); }

    /// The real paths that `paths` names.
    [[nodiscard]] std::vector<std::string> configured_paths() const;

    /// Of all that was set to give options that `options_for` returned.
    [[nodiscard]] Digest digest_of(const RewriteOptions& options) const { return digests_.at(&options); }

    /// Whether a path is left alone even when it is named.
    [[nodiscard]] bool excludes(std::string_view path, EntryType type) const;

    /// Whether a walk takes a file of this name, or enters a folder.
    [[nodiscard]] bool takes(std::string_view name) const;
    [[nodiscard]] bool enters(const std::string& folder) const;

    /// By its ending or its shebang.
    [[nodiscard]] bool is_php(const std::string& path) const;

    /// Whether a file of this name may declare something.
    [[nodiscard]] bool indexes(std::string_view name) const;

private:
    [[nodiscard]] std::vector<const Layer*> layers_with(std::span<const std::size_t> overrides) const;
    [[nodiscard]] std::string_view relative(std::string_view path) const;

    const CommandLine& command_line_;
    Walker& walker_;
    std::optional<std::string> root_;
    std::string base_;
    Project* outer_;
    bool shares_index_ = false;
    bool heeds_outer_exclusions_ = false;
    Config config_;
    Settings settings_;
    PathPatterns exclusions_;
    PathPatterns typed_exclusions_;  ///< Those of the command line, if that was typed in a folder above the root.
    mutable std::mutex mutex_;       ///< Guards the additions to `options_` and `digests_`.
    /// By the overrides that match, and the nearest package.
    mutable std::map<std::tuple<std::vector<std::size_t>, Purpose, Language, const Package*>, RewriteOptions> options_;
    mutable std::map<const RewriteOptions*, Digest> digests_;
    mutable std::optional<Packages> own_packages_;
};

}  // namespace phpfqn
