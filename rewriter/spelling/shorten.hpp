// Chooses shorter spellings that mean the same, and the imports to add for them.
#pragma once

#include "rewriter/spelling/plan.hpp"

namespace phpfqn {

/// The longest `--prefix` that a name lies under.
const Prefix* prefix_for(std::string_view target, const RewriteOptions& options);

/// Shortens the references at the given positions, in a plan whose other spellings are final.
void shorten(Plan& plan, std::vector<std::size_t> pending, const Layout& layout, const FileNames& file,
             const Rules& rules, const RewriteOptions& options);

}  // namespace phpfqn
