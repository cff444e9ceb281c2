// Why a name cannot be written short, whatever the imports are.
#pragma once

#include "resolver/rules.hpp"
#include "rewriter/base/layout.hpp"

namespace phpfqn {

/// Finds what would misread a short spelling in the place of a reference: PHP, or a reader of docblocks.
class Misreadings {
public:
    Misreadings(const Layout& layout, const ResolvedFile& file, const Rules& rules);

    [[nodiscard]] KeepReason reason_against(std::string_view text, const Reference& name) const;

private:
    [[nodiscard]] KeepReason in_phpdoc(std::string_view text, const Reference& name) const;
    [[nodiscard]] bool names_another_sibling(std::string_view text, const Reference& name) const;

    const Layout& layout_;
    const ResolvedFile& file_;
    const Rules& rules_;
    std::vector<Span> trait_property_comments_;
};

}  // namespace phpfqn
