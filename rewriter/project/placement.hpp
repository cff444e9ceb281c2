// Where Composer's maps put a class, and which class they expect in a file.
#pragma once

#include "rewriter/project/project_view.hpp"

namespace phpfqn {

struct Misplacement {
    std::size_t position = 0;  ///< The position of the misplaced class among the file's classes.
    std::string advice;
    bool lies_in_its_map = false;  ///< A map of the class's namespace covers the file.
};

class Placement {
public:
    /// By the packages around a file.
    Placement(const ProjectView& project, const std::string& file);

    /// By the maps of other packages, of which the first wins a tie.
    Placement(const ProjectView& project, std::string file, PackageChain packages);

    /// By the map that has most of the namespace's folders already. Then by the one that holds the file now, and then
    /// by the longest prefix.
    [[nodiscard]] std::optional<std::string> path_for(std::string_view class_name) const;

    /// By the deepest folder. See `Autoload::class_for` for the model.
    [[nodiscard]] std::optional<std::string> expected_class(std::optional<std::string_view> model = {}) const;

    /// The map that finds a class in this file, if one does.
    [[nodiscard]] const Autoload* map_for(std::string_view class_name) const;
    [[nodiscard]] bool finds(std::string_view class_name) const { return map_for(class_name) != nullptr; }

    /// Whether a classmap or a list of files loads the file, whatever it declares.
    [[nodiscard]] bool is_listed() const;

    /// The files in which Composer looks for a class before this one. It tries the classmap, then PSR-4 and then PSR-0,
    /// each from the longest prefix down.
    [[nodiscard]] std::vector<std::string> tried_before(std::string_view class_name) const;

    /// The main one of the file's classes, if no map finds any of them and nothing else loads the file.
    [[nodiscard]] std::optional<Misplacement> find_misplaced(std::span<const std::string_view> classes) const;

    /// Whether a map of the project has a namespace that holds a name. Nothing if none has any namespace.
    [[nodiscard]] std::optional<bool> is_own_name(std::string_view name) const;

private:
    [[nodiscard]] std::vector<const Autoload*> autoloads_for(std::string_view class_name) const;

    const ProjectView& project_;
    std::string file_;
    PackageChain packages_;
    std::vector<const Autoload*> autoloads_;  ///< Those that may cover the file.
};

}  // namespace phpfqn
