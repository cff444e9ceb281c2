// Finds the PHP in a Blade template, in the order of the passes of Laravel's compiler.
#pragma once

#include "grammar/php/syntax_tree.hpp"

namespace phpfqn::blade {

enum class PieceKind : std::uint8_t {
    comment,
    php_block,  ///< `@php ... @endphp`
    php_tag,    ///< `<?php ... ?>`, whose content is all of it.
    short_tag,  ///< Markup that php.ini could turn into code.
    expressions,
    arguments,  ///< This and the kinds below it have their parentheses.
    footer_arguments,
    component_arguments,
    foreach_head,
    for_head,
    import,
    unknown_arguments,  ///< Of a directive that we do not know.
};

struct Piece {
    PieceKind kind = PieceKind::expressions;
    Span span;
    Span content;
};

struct Template {
    /// In source order. Only comments lie within other pieces, and any piece within unknown arguments.
    std::vector<Piece> pieces;
    TemplateParts parts;
};

/// Throws SourceError.
Template find_pieces(std::string_view source, ParseOptions options);

}  // namespace phpfqn::blade
