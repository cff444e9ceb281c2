// The rewrite of a text to which a patch will be applied afterwards, as a hook runner does with unstaged changes.
#pragma once

#include "grammar/text/patch.hpp"
#include "rewriter/base/options.hpp"

namespace phpfqn {

/// Leaves the imports, and so keeps each line at its number. Nothing if the patch would then fail, or would give a text
/// that means something else than it would have.
std::optional<std::string> rewrite_before_patch(std::string_view source, const FilePatch& patch,
                                                const SymbolIndex* index, RewriteOptions options);

}  // namespace phpfqn
