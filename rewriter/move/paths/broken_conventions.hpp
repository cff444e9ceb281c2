// The links that a framework derives from the names of classes, and that a move breaks.
#pragma once

#include "rewriter/move/paths/request.hpp"
#include "rewriter/move/text/move_context.hpp"

namespace phpfqn {

class BrokenConventions {
public:
    BrokenConventions(const ProjectView& project, const SymbolIndex& index, const MoveRequest& request);

    /// Adds the warnings for one file, whose other changes are planned.
    void list_in(const ProjectFile& file, std::string_view source, MoveResult& result) const;

private:
    void check(const Convention& convention, const std::string& path, std::string_view name);
    void list_tags(std::string_view source, MoveResult& result) const;

    const ProjectView& project_;
    const SymbolIndex& index_;
    const MoveRequest& request_;
    std::map<std::string, std::set<std::string>> messages_by_file_;

    /// A message for each old tag, by the text that it follows.
    std::map<std::string_view, std::map<std::string, std::string, std::less<>>> tags_;
};

}  // namespace phpfqn
