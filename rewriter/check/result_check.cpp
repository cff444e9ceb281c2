#include "rewriter/check/result_check.hpp"

#include <fmt/format.h>

#include "grammar/php/parser.hpp"
#include "resolver/resolver.hpp"
#include "rewriter/base/edit.hpp"
#include "rewriter/check/comparisons.hpp"

namespace phpfqn {
namespace {

std::pair<SyntaxTree, ResolvedFile> read_result(std::string_view text, const SymbolIndex* index,
                                                const ResolveOptions& options) {
    try {
        SyntaxTree tree = parse_source(text, options);
        ResolvedFile file = resolve(tree, index, options);
        return {std::move(tree), std::move(file)};
    } catch (const SourceError& error) {
        throw ResultCheckError(fmt::format("the rewrite would not be valid PHP ({})", error.what()));
    }
}

std::vector<Edit> edits_of(std::span<const LiteralEdit> literals) {
    std::vector<Edit> edits;
    std::ranges::transform(literals, std::back_inserter(edits),
                           [](const LiteralEdit& each) { return Edit{each.span, each.text}; });
    return edits;
}

struct LiteralsOf {
    std::string_view text;
    std::vector<Literal> all;
};

/// Each edit must lie in a literal that ends where it did, and whose value has changed in that part alone.
void compare_literals(const LiteralsOf& before, const LiteralsOf& after, std::vector<LiteralEdit> edits) {
    std::ranges::sort(edits, {}, [](const LiteralEdit& each) { return each.span.begin; });
    Offset growth = 0;  // Unsigned arithmetic wraps, so it may stand for a negative number.
    for (auto edit = edits.begin(); edit != edits.end();) {
        const Offset place = edit->span.begin;
        const Literal* const old = literal_around(before.all, {edit->span.end - 1, edit->span.end});
        // `__NAMESPACE__ . '\Cart'` may become `'Shop\Cart'`.
        const bool takes_namespace = old != nullptr && old->namespace_before == place;
        if (old == nullptr || (place < old->span.begin && !takes_namespace)) {
            throw ResultCheckError("the rewrite would change text outside a literal", at_offset(place));
        }
        const Offset begin = growth + (takes_namespace ? place + 1 : old->span.begin);
        std::string value;
        Offset seen = takes_namespace ? place : old->span.begin;
        for (; edit != edits.end() && edit->span.end <= old->span.end; ++edit) {
            value += decode(Span{seen, edit->span.begin}.in(before.text), old->syntax) + edit->value;
            seen = edit->span.end;
            growth += to_offset(edit->text.size()) - edit->span.size();
        }
        value += decode(Span{seen, old->span.end}.in(before.text), old->syntax);
        const Span span{begin, old->span.end + growth};
        const Literal* const now = literal_around(after.all, span);
        if (now == nullptr || now->span != span || now->syntax != old->syntax ||
            decode(span.in(after.text), now->syntax) != value) {
            throw ResultCheckError("the rewrite would give this literal the wrong value", at_offset(place));
        }
    }
}

/// The original with the new literals, and with each declaration under its new name.
std::string expected_text(const SourceFile& file, const Intent& intent) {
    const SyntaxTree& tree = file.tree();
    std::vector<Edit> edits = edits_of(intent.literals);
    if (!edits.empty()) {
        const std::string text = apply_edits(file.text(), edits);
        const SyntaxTree edited = read_result(text, nullptr, file.options().resolve).first;
        compare_literals({file.text(), literals_in(tree, file.layout().tokens())},
                         {text, literals_in(edited, tokenize(edited))}, intent.literals);
    }
    Arena arena;
    for (const auto [span, node_kind] : tree.nodes) {
        if (const std::optional<SymbolKind> kind = kind_declared_by(node_kind); kind && intent.renames != nullptr) {
            const std::string_view name =
                arena.join(file.names().blocks[file.names().block_at(span.begin)].name, tree.text(span));
            edits.push_back({span, arena.keep(last_segment(intent.renames->future_of({*kind, name})))});
        }
    }
    return apply_edits(file.text(), std::move(edits));
}

}  // namespace

void check_result(const SourceFile& file, const Intent& intent, std::string_view result) {
    if (result.size() > max_source_size) {
        throw SourceError("the rewritten file would be larger than the limit of 64 MiB");
    }
    const ResolveOptions& options = file.options().resolve;
    const SymbolIndex* const index = intent.renames == nullptr ? file.index() : intent.index_after;
    const auto [tree, names] = read_result(result, index, options);
    const ResolvedText before{file.tree(), file.names(), file.index()};
    const ResolvedText after{tree, names, index};
    compare_meanings(before, after, intent);
    if (intent.renames == nullptr && intent.literals.empty()) {
        compare_code(before, after, NamespaceLines::compared);
        return;
    }
    const std::string text = expected_text(file, intent);
    const auto [expected_tree, expected_names] = read_result(text, index, options);
    const bool skips = intent.renames != nullptr && tree.language == Language::php;
    compare_code({expected_tree, expected_names}, after, skips ? NamespaceLines::skipped : NamespaceLines::compared);
}

void check_result(std::string_view source, DataFormat format, const Intent& intent, std::string_view result) {
    if (result != apply_edits(source, edits_of(intent.literals))) {
        throw ResultCheckError("the rewrite would change text outside a literal");
    }
    compare_literals({source, literals_in(source, format)}, {result, literals_in(result, format)}, intent.literals);
}

}  // namespace phpfqn
