// Finds the classes that have lost their import, as in a merge, so that no mode writes the wrong name in full.
#pragma once

#include "rewriter/unknown/runtime_names.hpp"

namespace phpfqn {

struct LostImport {
    std::size_t reference = 0;
    std::vector<std::string_view> meanings;
};

/// A short class in code that its namespace does not have, while exactly that name is declared elsewhere, as a kind of
/// class that fits the place. It needs no catalog.
std::vector<LostImport> find_lost_imports(const ReviewContext& context);

}  // namespace phpfqn
