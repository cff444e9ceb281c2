// The imports of one statement, each with the comments that belong to it.
#pragma once

#include "resolver/resolved_file.hpp"
#include "rewriter/base/layout.hpp"

namespace phpfqn {

struct Member {
    Span item;
    std::span<const Span> above{};   ///< On lines of their own. They stay if the import goes.
    std::span<const Span> before{};  ///< On its line, as are those after it. They go with it.
    std::span<const Span> after{};
    std::optional<Offset> comma{};  ///< The one that follows it.
    Span place{};                   ///< All of these, but for a comma on a later line.
};

std::vector<Member> members_of(const ImportStatement& statement, const ResolvedFile& file, const Layout& layout);

}  // namespace phpfqn
