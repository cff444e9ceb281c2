#include "resolver/resolver.hpp"

#include "resolver/doc_references.hpp"
#include "resolver/inlined_calls.hpp"
#include "resolver/outline.hpp"

namespace phpfqn {
namespace {

std::optional<SymbolKind> kind_of_reference(NodeKind kind) {
    switch (kind) {
        case NodeKind::class_name:
        case NodeKind::type_name: return SymbolKind::class_like;
        case NodeKind::function_name: return SymbolKind::function;
        case NodeKind::constant_name: return SymbolKind::constant;
        default: return std::nullopt;
    }
}

void add_code_references(const SyntaxTree& tree, const Rules& rules, FileNames& file) {
    file.references.reserve(tree.nodes.size() + tree.comments.size());
    BlockId block = 0;
    Offset attributes_end = 0;
    for (const Node& node : tree.nodes) {
        block += node.kind == NodeKind::namespace_head || node.kind == NodeKind::namespace_close ? 1 : 0;
        attributes_end = node.kind == NodeKind::attributes ? std::max(attributes_end, node.span.end) : attributes_end;
        const std::optional<SymbolKind> kind = kind_of_reference(node.kind);
        if (!kind) {
            continue;
        }
        const std::string_view text = tree.text(node.span);
        if (is_special({*kind, text})) {
            // `Object` was a class name up to PHP 7.1.
            file.mention(block, {*kind, text});
            continue;
        }
        const std::string_view written = tree.may_have_spaced_names ? compact_name(text, *file.arena) : text;
        Reference& reference = file.references.emplace_back(rules.resolve(*kind, written, node.span, block));
        reference.setting = node.span.begin < attributes_end ? Setting::attribute : Setting::plain;
        reference.is_type = node.kind == NodeKind::type_name;
        if (reference.written.size() != text.size() && text.find_first_of("/#") != std::string_view::npos) {
            reference.doubt = Doubt::has_comment;
        }
        // A rewrite could remove what shows that `new\Foo` is meant for PHP 7.
        if (tree.may_have_spaced_names && is_operator_keyword(lower_case(last_word(tree.text({0, node.span.begin}))))) {
            file.doubt = Doubt::touching_keyword;
        }
    }
}

}  // namespace

FileNames resolve(const SyntaxTree& tree, const SymbolIndex* index, const ResolveOptions& options) {
    FileNames file = read_outline(tree);
    const Rules rules(file, index, options);
    add_code_references(tree, rules, file);
    if (index != nullptr) {
        hold_inlined_calls(tree, *index, file);
    }
    add_doc_references(tree, rules, file);
    if (file.doubt != Doubt::none) {
        std::ranges::for_each(file.references, [&file](Reference& each) { each.doubt = file.doubt; });
    }
    return file;
}

std::string_view explain(Doubt doubt) {
    switch (doubt) {
        case Doubt::none: return {};
        case Doubt::declared_twice: return "both the namespace's and a global one are declared";
        case Doubt::guarded: return "the namespace declares it only under a condition";
        case Doubt::undeclared: return "neither is declared in the project or built in";
        case Doubt::not_indexed: return "the project was not indexed";
        case Doubt::only_in_development: return "only development code declares it";
        case Doubt::forwarding_call: return "its spelling decides whether PHP inlines it, which the callback can see";
        case Doubt::late_read:
            return "a later argument may change a variable that PHP reads late if it inlines the call";
        case Doubt::result_by_reference:
            return "its result is written to or taken by reference, which inlining forbids";
        case Doubt::inlined_callback:
            return "its spelling decides whether PHP turns it into a loop, which the callback can see";
        case Doubt::name_of_inlined_callback:
            return "PHP 8.6 takes the name for a full one where it turns the call around it into a loop";
        case Doubt::inlined_with_outer_call: return "its spelling decides how PHP inlines the call around it";
        case Doubt::kept_by_option: return "it matches --keep";
        case Doubt::kept_class: return "it matches --keep-class";
        case Doubt::unknown_name: return "nothing declares it, and an import may be missing";
        case Doubt::perhaps_an_alias: return "it may be the alias of a type";
        case Doubt::keyword_prefix: return "PHP 7 reads its first segment as a keyword";
        case Doubt::has_comment: return "it has a comment inside";
        case Doubt::hidden_scope: return "a short open tag may hold a namespace or an import";
        case Doubt::touching_keyword: return "a keyword in the file touches a backslash, which PHP 8 reads as one name";
        case Doubt::unknown_word: return "no class of that name is known";
        case Doubt::above_its_scope: return "tools disagree on a comment above its namespace or import";
        case Doubt::perhaps_a_method: return "it may name a method";
        case Doubt::type_keyword: return "phpDocumentor reads the short name as a built-in type";
        case Doubt::left_as_prose:
        case Doubt::not_a_class: return "it may not name a class";
    }
    return {};
}

}  // namespace phpfqn
