// Why a name cannot be written short, whatever the imports are.
#pragma once

#include "resolver/file_names.hpp"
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
    annotation_class
};

std::string_view explain(Obstacle obstacle);

/// What would misread the text in the place of a reference: PHP, or a reader of docblocks.
Obstacle obstacle_to(std::string_view text, const Reference& name, const FileNames& file, const Layout& layout);

}  // namespace phpfqn
