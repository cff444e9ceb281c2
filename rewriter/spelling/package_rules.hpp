// Applies the rules of the packages in use, which name what must keep its spelling for them to work.
#pragma once

#include "rewriter/base/options.hpp"

namespace phpfqn {

/// The rules of the frameworks that the options name, and of those whose marker is in the index.
std::vector<const PackageRule*> rules_in_force(const RewriteOptions& options, const SymbolIndex* index);

/// Refers to the tree and the index.
class PackageRules {
public:
    PackageRules(const SyntaxTree& tree, const ResolvedFile& file, const SymbolIndex* index,
                 const RewriteOptions& options);

    /// The rule that keeps a name as it is written, if one does.
    [[nodiscard]] const PackageRule* rule_for(const Reference& name) const;

private:
    struct ActiveRule {
        const PackageRule* rule = nullptr;
        std::vector<Span> arguments{};  ///< Of the calls whose classes stay.
    };

    [[nodiscard]] bool covers(const ActiveRule& active, const Reference& name) const;

    const SymbolIndex* index_;
    std::vector<ActiveRule> rules_;
};

}  // namespace phpfqn
