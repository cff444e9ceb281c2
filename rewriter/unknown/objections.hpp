// Evidence against a repair, which outweighs any evidence for it: a name that we do not know may be known to PHP.
#pragma once

#include "rewriter/unknown/candidates.hpp"

namespace phpfqn {

/// What a reference means, or the global name that it falls back to.
inline Symbol last_meaning_of(const Reference& name) {
    return {name.kind, name.rule == Rule::fallback ? name.written : name.target};
}

/// By the maps of composer.json, or if there are none, by the first segment of the file's own namespace.
bool lies_in_own_namespace(std::string_view name, const ReviewContext& context);

/// Whether anything speaks against giving a group of names a target.
bool has_objection(const UnknownGroup& group, std::string_view import, const ReviewContext& context);

}  // namespace phpfqn
