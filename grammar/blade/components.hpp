// Recognizes the single-file components of Livewire and Volt, and Folio's pages.
#pragma once

#include "grammar/blade/pieces.hpp"

namespace phpfqn::blade {

std::vector<Compiler> compilers_of(std::string_view source);

/// The `<script>` and `<style>` elements that Livewire cuts out of a component, as plain text.
std::vector<Span> find_assets(std::string_view source);

/// `markup` is the source with blanks for its comments, its PHP and its verbatim blocks.
TemplateParts find_parts(std::string_view source, std::string_view markup, std::vector<Compiler> compilers,
                         std::span<const Piece> pieces);

}  // namespace phpfqn::blade
