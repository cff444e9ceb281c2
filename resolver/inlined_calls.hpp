// Calls that PHP compiles differently once it knows that they mean a built-in: qualified or imported, not bare.
#pragma once

#include "resolver/rules.hpp"

namespace phpfqn {

/// Gives a KeepReason to each call that inlining would change. The file must hold only its references from code.
void keep_inlined_calls(const SyntaxTree& tree, const SymbolIndex& index, const ResolveOptions& options,
                        ResolvedFile& file);

}  // namespace phpfqn
