// Which import an unknown name is missing.
#pragma once

#include "rewriter/unknown/runtime_names.hpp"

namespace phpfqn {

/// Whether an import of a name's first segment would change what the name means.
inline bool is_open_to_import(const Reference& name) {
    return name.rule == Rule::qualified || name.rule == Rule::unimported_class || name.rule == Rule::fallback;
}

/// The unknown references of one block that a single import would repair: those with the same first segment.
struct UnknownGroup {
    Symbol alias;
    std::vector<std::size_t> references;
};

struct Candidates {
    std::vector<std::string_view> targets;  ///< The possible targets of the import, the best first.
    std::size_t best_count = 0;             ///< How many targets at the front the evidence cannot tell apart.
    bool is_certain = false;                ///< Whether the first clearly wins, and cannot break working code.
};

/// The order of names that no evidence tells apart: PHP's global ones first, then by how often the project imports
/// each, and then by nearness.
void sort_by_likelihood(std::vector<std::string_view>& names, Symbol unknown, const ReviewContext& context);

Candidates rank_candidates(const UnknownGroup& group, const ReviewContext& context);

/// What a reference would mean through an import of its first segment.
inline std::string_view target_through(std::string_view import, const Reference& name, Arena& arena) {
    return arena.concat(import, name.written.substr(first_segment(name.written).size()));
}

}  // namespace phpfqn
