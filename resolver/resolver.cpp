#include "resolver/resolver.hpp"

#include "grammar/blade/directives.hpp"
#include "grammar/blade/parser.hpp"
#include "grammar/php/scan.hpp"
#include "resolver/doc_references.hpp"
#include "resolver/inlined_calls.hpp"
#include "resolver/outline.hpp"

namespace phpfqn {
namespace {

std::optional<SymbolKind> kind_of_reference(NodeKind kind) {
    switch (kind) {
        case NodeKind::function_name: return SymbolKind::function;
        case NodeKind::constant_name: return SymbolKind::constant;
        default: return names_class(kind) ? std::optional(SymbolKind::class_like) : std::nullopt;
    }
}

/// For a name with white space or a comment in it, as PHP 7 allows.
void review_spaced_name(const SyntaxTree& tree, const Node& name, Reference& reference) {
    if (tree.text(name.span).find_first_of("/#") != std::string_view::npos) {
        reference.keep_reason = KeepReason::has_comment;
    }
    // PHP 7 would read `namespace \Shop;` as a statement with a constant, but nobody means one.
    const Span statement = (&name - 1)->span;
    if (name.kind == NodeKind::constant_name && is_namespace_relative(reference.written) &&
        statement.begin == name.span.begin && tree.code_before(statement.end, " \t\r\n;").size() == name.span.end) {
        throw SourceError(name.span.begin, "the name of a namespace cannot start with a backslash");
    }
}

void add_code_references(const SyntaxTree& tree, const Rules& rules, ResolvedFile& file) {
    file.references.reserve(tree.nodes.size() + tree.comments.size());
    BlockId block = 0;
    Offset attributes_end = 0;
    Offset footer_end = 0;
    Offset read_as_text_end = 0;
    const Span end_of_file{to_offset(tree.source.size()), to_offset(tree.source.size())};
    for (const Node& node : tree.nodes) {
        if (node.kind == NodeKind::namespace_head || node.kind == NodeKind::namespace_close) {
            ++block;
        } else if (node.kind == NodeKind::attributes) {
            attributes_end = std::max(attributes_end, node.span.end);
        } else if (node.kind == NodeKind::footer) {
            footer_end = node.span.end;
        } else if (node.kind == NodeKind::read_as_text) {
            read_as_text_end = node.span.end;
        }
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
        Reference& reference = file.references.emplace_back(
            rules.resolve(*kind, written, node.span.begin < footer_end ? end_of_file : node.span, block));
        reference.span = node.span;
        if (node.span.begin < read_as_text_end) {
            reference.keep_reason = KeepReason::read_as_text;
        }
        reference.role = node.span.begin < attributes_end ? ReferenceRole::attribute : ReferenceRole::plain;
        reference.place = node.kind;
        if (written.size() != text.size()) {
            review_spaced_name(tree, node, reference);
        }
        // A rewrite could remove what shows that `new\Foo` is meant for PHP 7.
        if (tree.may_have_spaced_names && is_operator_keyword(lower_case(last_word(tree.text({0, node.span.begin}))))) {
            file.keep_reason = KeepReason::touching_keyword;
        }
    }
}

/// An import of one of these functions is in use, and a new one would capture the compiler's calls.
void mention_compiled_calls(ResolvedFile& file) {
    for (BlockId block = 0; block < file.blocks.size(); ++block) {
        for (const std::string_view name : blade::functions_of_compiled_code()) {
            file.mention(block, {SymbolKind::function, name});
            file.blocks[block].quoted_words.insert(name);
        }
    }
}

/// Livewire and Volt find imports by their text, so the view may also get a trait's `use`, or one in a comment.
void note_what_compilers_copy(const SyntaxTree& tree, ResolvedFile& file) {
    if (tree.parts->may_be(Compiler::blade)) {
        return;
    }
    if (file.has_namespace()) {
        file.keep_reason = KeepReason::namespace_in_component;
    }
    for (const std::string_view start : words("\nuse ", "# use ", "#use ")) {
        for (auto at = tree.source.find(start); at != std::string_view::npos; at = tree.source.find(start, at + 1)) {
            scan::Cursor c = scan::cursor_over(tree.source.substr(at + start.size()));
            if (const std::string_view name = scan::take_name(c);
                !file.find_import(0, {SymbolKind::class_like, last_segment(name)})) {
                file.blocks.front().quoted_words.insert(last_segment(name));
            }
        }
    }
}

}  // namespace

SyntaxTree parse_source(std::string_view source, const ResolveOptions& options) {
    return (options.language == Language::blade ? parse_template : parse)(source, {options.short_open_tag});
}

ResolvedFile resolve(const SyntaxTree& tree, const SymbolIndex* index, const ResolveOptions& options) {
    ResolvedFile file = read_outline(tree);
    const Rules rules(file, index, options);
    add_code_references(tree, rules, file);
    if (index != nullptr) {
        keep_inlined_calls(tree, *index, options, file);
    }
    add_doc_references(tree, rules, file);
    if (tree.language == Language::blade) {
        mention_compiled_calls(file);
        note_what_compilers_copy(tree, file);
    }
    if (file.keep_reason != KeepReason::none) {
        std::ranges::for_each(file.references, [&file](Reference& each) { each.keep_reason = file.keep_reason; });
    }
    return file;
}

}  // namespace phpfqn
