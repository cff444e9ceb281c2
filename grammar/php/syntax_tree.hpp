// The concrete syntax tree: what concerns names, as spans over a source that is never copied.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "grammar/php/template_parts.hpp"
#include "grammar/text/diagnostic.hpp"

namespace phpfqn {

enum class NodeKind : std::uint8_t {
    // The top level. With comments and white space, these cover the whole file.
    markup,           ///< From `?>` or the start of the file, through the next opening tag.
    namespace_head,   ///< Through its `;` or `{`.
    namespace_close,  ///< The `}` of a braced namespace.
    declare,
    import,
    statement,

    // References.
    class_name,         ///< A class in any place but the following.
    instantiated_name,  ///< After `new`, or as an attribute.
    parent_name,
    interface_name,  ///< After `implements`, or as the parent of an interface.
    trait_name,
    type_name,  ///< A class in the type of a parameter, a property, a constant or a result.
    function_name,
    constant_name,
    call_arguments,  ///< The parentheses that follow a `function_name`.
    attributes,      ///< `#[...]`, or several in a row.

    // Declarations.
    declaration,  ///< A class, function, method or closure, from its keyword to its end.
    declared_class,
    declared_function,
    declared_constant,
    namespace_name,

    // The parts of an import.
    function_keyword,
    const_keyword,
    import_item,
    import_name,
    import_alias,
    import_group,  ///< `{ ... }`. The item around it holds the common prefix.

    short_tag,  ///< Markup that php.ini could turn into code.

    // Only in a Blade template.
    import_directive,   ///< `@use(...)`, which has the parts of an import.
    unknown_arguments,  ///< Of a directive that the application may define. They may be code.
    footer,             ///< Code that the compiler moves below all imports.
    read_as_text,       ///< Code in which the compiler looks for a backslash.
};

constexpr bool is_top_level(NodeKind kind) { return kind <= NodeKind::statement; }
constexpr bool names_class(NodeKind kind) { return kind >= NodeKind::class_name && kind <= NodeKind::type_name; }

struct Node {
    Span span;
    NodeKind kind = NodeKind::statement;
};
static_assert(sizeof(Node) == 12);

enum class Language : std::uint8_t { php, blade };

struct ParseOptions {
    bool short_open_tag = false;
};

struct SyntaxTree {
    std::string_view source;
    ParseOptions options;
    std::vector<Node> nodes;             ///< In source order, parents first. A node's children lie within its span.
    std::vector<Span> comments;          ///< In source order.
    bool may_have_spaced_names = false;  ///< The file is valid only before PHP 8, where `A \ B` is a name.
    Language language = Language::php;
    std::vector<Span> embedded_code{};  ///< In a template: each block, echo, attribute and list of arguments.
    std::shared_ptr<const TemplateParts> parts{};  ///< In a template.

    [[nodiscard]] std::string_view text(Span span) const { return span.in(source); }

    /// The text must be a part of the source.
    [[nodiscard]] Span span_of(std::string_view part) const {
        return {to_offset(part.data() - source.data()),
                to_offset(part.data() - source.data()) + to_offset(part.size())};
    }

    /// The nodes that begin within a span.
    [[nodiscard]] std::span<const Node> nodes_in(Span span) const;

    /// The comments that begin within a span.
    [[nodiscard]] std::span<const Span> comments_in(Span span) const;

    /// The source up to an offset, without the comments and the skipped bytes at its end.
    [[nodiscard]] std::string_view code_before(Offset end, std::string_view skipped = " \t\r\n") const;

    /// Puts the source together again from the top-level nodes, and the comments and white space between them.
    [[nodiscard]] std::string print() const;
};

}  // namespace phpfqn
