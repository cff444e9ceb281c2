// A move's edits to what a file declares: the names, and the namespaces around them.
#pragma once

#include "resolver/resolved_file.hpp"
#include "rewriter/base/layout.hpp"
#include "rewriter/move/text/move_context.hpp"

namespace phpfqn {

/// The new name of each block. Throws SourceError if a declaration would have to move along unasked.
std::vector<std::string_view> move_declarations(const Layout& layout, const ResolvedFile& file,
                                                const MoveContext& context, MoveResult& result);

}  // namespace phpfqn
