// Converts PHP's pre-release namespace syntax, `A::B`, to today's. The normal rewrite takes over from there.
#pragma once

#include "resolver/index/symbol_index.hpp"
#include "resolver/resolved_file.hpp"
#include "rewriter/base/edit.hpp"

namespace phpfqn {

struct DraftConversion {
    std::unique_ptr<Arena> masked;  ///< Holds the text that `names` refers to.
    ResolvedFile names;             ///< The references, with places in the original and the draft's meanings.
    Changes changes;
    std::string text;
};

/// The index must hold the members of classes. Throws SourceError for bad input.
DraftConversion convert_draft(std::string_view source, const SymbolIndex& index, bool short_open_tag);

}  // namespace phpfqn
