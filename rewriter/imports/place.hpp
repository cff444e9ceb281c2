// Where imports go in a namespace block that has none.
#pragma once

#include "resolver/file_names.hpp"
#include "rewriter/base/layout.hpp"

namespace phpfqn {

/// The start of the first statement that imports can go above, or of its comments. A template may have none.
std::optional<Offset> place_for_imports(const Layout& layout, const Block& block);

/// The start of the highest comment with names that leads up to an offset, unless it is the file's header.
std::optional<Offset> typed_comment_above(const Layout& layout, const FileNames& file, Offset begin);

}  // namespace phpfqn
