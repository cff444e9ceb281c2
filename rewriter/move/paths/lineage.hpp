// What a class has in its own file, and inherits from the project's other files.
#pragma once

#include <map>

#include "rewriter/project/project_view.hpp"

namespace phpfqn {

struct ClassFile {
    std::set<std::string, std::less<>> words;  ///< The last segment of each token.
    std::vector<std::string> parents;          ///< The project's files that declare its parents and traits.

    /// Where code has the name of its object's class, in a block that takes a string apart.
    std::vector<Offset> uses_of_own_name;
};

class Lineages {
public:
    Lineages(const ProjectView& project, const SymbolIndex& index) : project_(project), index_(index) {}

    /// A class's file and all that it inherits from, by path.
    std::map<std::string, const ClassFile*> of(const std::string& path);

private:
    [[nodiscard]] ClassFile read(const std::string& path) const;

    const ProjectView& project_;
    const SymbolIndex& index_;
    std::map<std::string, ClassFile> by_path_;
};

}  // namespace phpfqn
