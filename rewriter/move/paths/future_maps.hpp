// Composer's maps as they will be after a move, and the edits to composer.json that make them so.
#pragma once

#include "rewriter/move/paths/request.hpp"
#include "rewriter/move/text/move_context.hpp"

namespace phpfqn {

class FutureMaps {
public:
    FutureMaps(const ProjectView& project, std::span<const ProjectFile> files, const MoveRequest& request);

    /// For a file that is at `path` now: by the packages around it, and then by all others of the project.
    [[nodiscard]] Placement placement(const std::string& path, const std::string& new_path) const;

    [[nodiscard]] const Package& package_of(const Autoload& future) const { return *packages_.at(&future); }

    /// Whether a package's maps or lists will load a class from a file.
    [[nodiscard]] bool will_load(const Package& package, std::string_view class_name, const std::string& file) const;

    /// Edits the prefixes and paths of the autoload sections, and settles them. Nothing happens for another file.
    void edit_manifest(const std::string& path, std::string_view source,
                       const std::function<std::string(const std::string&)>& new_path_of, MoveResult& result) const;

private:
    [[nodiscard]] const Autoload& future_of(const Autoload& map, const Package& package) const;
    void edit_prefix(const Package& package, const Literal& key, std::string_view source, MoveResult& result) const;
    [[nodiscard]] std::string new_prefix_of(const Autoload& map, const Package& package) const;
    [[nodiscard]] std::string new_place_of(const std::string& entry) const;
    [[nodiscard]] bool is_fixture(const Package& package) const;

    const ProjectView& project_;
    const MoveRequest& request_;
    std::map<std::string, const Package*> packages_by_manifest_;
    std::map<const Package*, Package> future_by_present_;  ///< Each has only its entries, in the same order.
    Package whole_project_;                                ///< The future entries of all packages but fixtures.
    std::map<const Autoload*, const Package*> packages_;   ///< By the future entry.
};

}  // namespace phpfqn
