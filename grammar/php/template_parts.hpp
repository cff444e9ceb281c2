// How Livewire, Volt and Folio cut a template into parts, before Laravel compiles it.
#pragma once

#include <vector>

#include "grammar/text/text.hpp"

namespace phpfqn {

/// Plain Blade is compiled from top to bottom. Folio and Volt first run the file as PHP, in which directives are text.
enum class Compiler : std::uint8_t { blade, livewire, volt, folio };

/// A part that is compiled by itself.
enum class PartKind : std::uint8_t { placeholder, island, fragment };

struct TemplatePart {
    PartKind kind = PartKind::island;
    Span span;
};

struct TemplateParts {
    std::vector<Compiler> compilers;    ///< Each that may be the one to read the file.
    std::vector<Span> php_tags;         ///< Each `<?php ... ?>`, in order. To Livewire, the first is the class.
    std::vector<TemplatePart> cut_out;  ///< By their starts. One may lie within another.

    /// Livewire gives the view the imports up to the first letters `new` of the class's block.
    Offset first_new = 0;

    [[nodiscard]] bool may_be(Compiler compiler) const { return std::ranges::count(compilers, compiler) > 0; }
};

}  // namespace phpfqn
