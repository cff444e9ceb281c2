// Where Composer's maps put a class, and which class they expect in a file.
#pragma once

#include "cli/project/project.hpp"
#include "rewriter/unknown/file_context.hpp"

namespace phpfqn {

class Placement {
public:
    /// By the packages around a file.
    Placement(Project& project, std::string file);

    /// By the longest prefix. Of several folders for it, the one that holds the file now, or else the first.
    [[nodiscard]] std::optional<std::string> path_for(std::string_view class_name) const;

    /// By the deepest folder.
    [[nodiscard]] std::optional<std::string> expected_class() const;

    [[nodiscard]] bool finds(std::string_view class_name) const;

    /// The main one of the file's classes, if no map finds any of them and nothing else loads the file.
    [[nodiscard]] std::optional<Misplacement> find_misplaced(std::span<const std::string_view> classes) const;

    [[nodiscard]] std::vector<std::string_view> own_namespaces() const;

private:
    Project& project_;
    std::string file_;
    std::vector<const Autoload*> autoloads_;
};

}  // namespace phpfqn
