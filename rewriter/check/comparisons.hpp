// The parts of the result check. Each throws ResultCheckError at the first difference.
#pragma once

#include "resolver/resolved_file.hpp"
#include "rewriter/check/intent.hpp"

namespace phpfqn {

struct ResolvedText {
    const SyntaxTree& tree;
    const ResolvedFile& file;
    const SymbolIndex* index = nullptr;
};

enum class NamespaceLines : std::uint8_t { compared, skipped };

/// All but references and imports must be the same bytes, and no comment may be lost.
void compare_code(const ResolvedText& old_text, const ResolvedText& new_text, NamespaceLines namespace_lines);

/// Each reference, declaration and namespace must mean what it meant, or what the intent makes of that.
void compare_meanings(const ResolvedText& before, const ResolvedText& after, const Intent& intent);

}  // namespace phpfqn
