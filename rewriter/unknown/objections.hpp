// Evidence against a repair, which outweighs any evidence for it: a name that we do not know may be known to PHP.
#pragma once

#include "rewriter/unknown/candidates.hpp"

namespace phpfqn {

/// The name in the global namespace that a reference means or falls back to, if it does.
std::optional<Symbol> global_meaning_of(const Reference& name);

/// By the maps of composer.json, or if there are none, by the first segment of the file's own namespace.
bool lies_in_own_namespace(std::string_view name, const ReviewContext& context);

/// Whether anything speaks against giving a group of names a target.
bool has_objection(const UnknownGroup& group, std::string_view import, const ReviewContext& context);

}  // namespace phpfqn
