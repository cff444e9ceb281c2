// The links that a framework or the project derives from the names of classes, and that a move breaks.
#pragma once

#include "rewriter/move/paths/lineage.hpp"
#include "rewriter/move/paths/request.hpp"
#include "rewriter/move/text/move_context.hpp"

namespace phpfqn {

class BrokenConventions {
public:
    BrokenConventions(const ProjectView& project, const SymbolIndex& index, const MoveRequest& request);

    /// Adds the warnings for one file, whose other changes are planned.
    void list_in(const ProjectFile& file, std::string_view source, MoveResult& result) const;

private:
    struct Tag {
        std::string message;
        const Rename* rename = nullptr;
    };

    void check_uses_of_own_name(const std::string& path, std::string_view name);
    void check(const Convention& convention, const std::string& path, std::string_view name);
    void list_tags(std::string_view source, MoveResult& result) const;

    const SymbolIndex& index_;
    const Renames& renames_;
    Lineages lineages_;
    std::map<std::string, std::set<std::string>> messages_by_file_;

    /// By file and offset, the first class whose name is taken apart there.
    std::map<std::string, std::map<Offset, std::string>> classes_by_use_;

    /// The old tags, by the text that they follow.
    std::map<std::string_view, std::map<std::string, Tag, std::less<>>> tags_;
};

}  // namespace phpfqn
