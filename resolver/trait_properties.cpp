#include "resolver/trait_properties.hpp"

#include "grammar/php/scan.hpp"

namespace phpfqn {
namespace {

/// The source after an offset, from the first token that is no attribute.
scan::Cursor code_after(Offset offset, const SyntaxTree& tree) {
    scan::Cursor c = scan::cursor_over(tree.source.substr(offset));
    scan::skip_trivia(c);
    const Offset next = to_offset(c.at - tree.source.data());
    for (const Node& node : tree.nodes_in({next, next + 1})) {
        if (node.kind == NodeKind::attributes) {
            return code_after(node.span.end, tree);
        }
    }
    return c;
}

/// Whether modifiers follow a comment, and then neither a method nor a constant.
bool precedes_property(Span comment, const SyntaxTree& tree) {
    static constexpr auto modifiers =
        words("public", "protected", "private", "var", "static", "readonly", "final", "abstract");
    scan::Cursor c = code_after(comment.end, tree);
    bool has_modifier = false;
    std::string_view word = scan::take_word(c);
    while (is_one_of_ignoring_case(word, modifiers)) {
        has_modifier = true;
        scan::skip_trivia(c);
        word = scan::take_word(c);
    }
    return has_modifier && !is_one_of_ignoring_case(word, words("function", "fn", "const")) && !c.sees("::");
}

/// Whether a comment stands within a list of properties, as in `public $a, /** @var B */ $b;`.
bool precedes_variable(Span comment, const SyntaxTree& tree) { return code_after(comment.end, tree).sees("$"); }

}  // namespace

std::vector<Span> find_trait_property_comments(const SyntaxTree& tree) {
    std::vector<Span> found;
    for (const auto [trait, kind] : tree.nodes) {
        if (kind != NodeKind::declaration || !starts_with_ignoring_case(tree.text(trait), "trait")) {
            continue;
        }
        std::vector<Span> methods;
        for (const Node& node : tree.nodes_in({trait.begin + 1, trait.end})) {
            if (node.kind == NodeKind::declaration && (methods.empty() || methods.back().end <= node.span.begin)) {
                methods.push_back(node.span);
            }
        }
        for (const Span comment : tree.comments_in(trait)) {
            const bool is_new = found.empty() || found.back().end <= comment.begin;  // Traits can nest in methods.
            if (is_new && (precedes_property(comment, tree) ||
                           (!touches_any(methods, comment) && precedes_variable(comment, tree)))) {
                found.push_back(comment);
            }
        }
    }
    return found;
}

}  // namespace phpfqn
