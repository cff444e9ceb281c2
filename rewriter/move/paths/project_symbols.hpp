// What each of the project's own files declares. Unlike the index, it knows aliases, and every file of a symbol.
#pragma once

#include <fmt/format.h>

#include <map>

#include "rewriter/project/placement.hpp"

namespace phpfqn {

class ProjectSymbols {
public:
    /// Of the PHP files that are not excluded.
    ProjectSymbols(const ProjectView& project, std::span<const ProjectFile> files, const SymbolIndex& index);

    [[nodiscard]] const std::map<std::string, std::vector<Declaration>>& by_file() const { return by_file_; }

    /// Without those that `class_alias` makes.
    [[nodiscard]] std::vector<std::string_view> classes_in(const std::string& path) const;

    /// The class that a map finds in a file, or else the one that it is named after, or else its only one.
    [[nodiscard]] std::optional<std::string_view> main_class_of(const std::string& path) const;

    /// The alias for which an autoloader would load a file.
    [[nodiscard]] std::optional<std::string> alias_found_in(const std::string& path) const;

    [[nodiscard]] std::span<const std::string_view> files_declaring(Symbol symbol) const;

private:
    const ProjectView& project_;
    std::map<std::string, std::vector<Declaration>> by_file_;
    SymbolMap<std::vector<std::string_view>> files_by_symbol_;
    SymbolSet aliases_;
};

inline bool is_named_after(std::string_view path, std::string_view class_name) {
    return stem_of(path) == last_segment(class_name);
}

}  // namespace phpfqn
