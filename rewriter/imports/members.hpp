// The imports of one statement, each with the comments that belong to it.
#pragma once

#include "resolver/resolved_file.hpp"
#include "rewriter/base/layout.hpp"

namespace phpfqn {

struct Member {
    Span item;
    std::span<const Span> above{};   ///< Comments on lines of their own, which stay if the import is removed.
    std::span<const Span> before{};  ///< Comments on the import's line, which are removed with it, like `after`.
    std::span<const Span> after{};
    std::optional<Offset> comma{};  ///< The comma after the import.
    Span place{};                   ///< The import with its comments, and its comma if that is on the same line.
};

std::vector<Member> members_of(const ImportStatement& statement, const ResolvedFile& file, const Layout& layout);

}  // namespace phpfqn
