// Why a name cannot be written short, whatever the imports are.
#pragma once

#include "resolver/rules.hpp"
#include "rewriter/base/layout.hpp"

namespace phpfqn {

/// Why a name without doubt stays, when it was to be rewritten.
enum class Obstacle : std::uint8_t {
    none,
    keep_marker,
    in_attribute,
    in_link,
    no_new_imports,
    other_case,
    unproven,
    policy,
    taken,
    reserved,
    no_place,
    above_imports,
    context,
    type_keyword,
    tag,
    annotation_class,
    trait_property,
    sibling_class,
    confusable_type,
};

std::string_view explain(Obstacle obstacle);

/// Finds what would misread a short spelling in the place of a reference: PHP, or a reader of docblocks.
class Obstacles {
public:
    Obstacles(const Layout& layout, const FileNames& file, const Rules& rules);

    [[nodiscard]] Obstacle to(std::string_view text, const Reference& name) const;

private:
    [[nodiscard]] Obstacle in_phpdoc(std::string_view text, const Reference& name) const;
    [[nodiscard]] bool names_another_sibling(std::string_view text, const Reference& name) const;

    const Layout& layout_;
    const FileNames& file_;
    const Rules& rules_;
    std::vector<Span> trait_property_comments_;
};

}  // namespace phpfqn
