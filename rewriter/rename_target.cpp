#include "rewriter/rename_target.hpp"

#include <fmt/format.h>

#include "rewriter/alias_rename.hpp"
#include "rewriter/move/names/declarations.hpp"

namespace phpfqn {
namespace {

class TargetFinder {
public:
    TargetFinder(const SourceFile& file, Offset cursor) : file_(file), names_(file.names()), cursor_(cursor) {}

    [[nodiscard]] std::optional<RenameTarget> find() const {
        for (const Reference& name : names_.references) {
            if (is_at(name.span)) {
                return of_reference(name);
            }
        }
        for (ImportId id = 0; id < names_.imports.size(); ++id) {
            const Import& import = names_.imports[id];
            if (is_at(import.name)) {
                return imports_namespace(import) ? of_namespace(import.target, import.name)
                                                 : of_symbol({import.kind, import.target}, import.name);
            }
            if (const std::optional<Span> alias = alias_span(import, file_.tree()); alias && is_at(*alias)) {
                return of_alias(id, *alias);
            }
        }
        for (const ImportStatement& statement : names_.import_statements) {
            if (statement.group_prefix && is_at(*statement.group_prefix)) {
                const std::string_view prefix = file_.tree().text(*statement.group_prefix);
                return of_namespace(prefix.substr(prefix.starts_with('\\') ? 1 : 0), *statement.group_prefix);
            }
        }
        return of_declaration();
    }

private:
    [[nodiscard]] bool is_at(Span span) const { return touches({cursor_, cursor_}, span); }

    /// The segment of a written name that the cursor is in.
    [[nodiscard]] Span segment_in(Span name) const {
        const std::string_view text = file_.tree().text(name);
        const std::size_t at = std::max<std::size_t>(cursor_ - name.begin, text.starts_with('\\') ? 1 : 0);
        return {name.begin + to_offset(text.substr(0, at).rfind('\\') + 1),
                name.begin + to_offset(std::min(text.find('\\', at), text.size()))};
    }

    [[nodiscard]] bool imports_namespace(const Import& import) const {
        const SymbolIndex& index = *file_.index();
        return import.kind == SymbolKind::class_like && index.find({import.kind, import.target}) == nullptr &&
               index.catalog().knows_namespace(import.target);
    }

    /// On the last segment the user edits the short name, and before it the full one.
    [[nodiscard]] RenameTarget of_symbol(Symbol symbol, Span written) const {
        const Span segment = segment_in(written);
        const bool is_on_last = segment.end == written.end;
        return {symbol.kind, std::string(symbol.name), is_on_last ? segment : written,
                std::string(is_on_last ? last_segment(symbol.name) : symbol.name)};
    }

    /// The namespace that ends with the segment at the cursor.
    [[nodiscard]] RenameTarget of_namespace(std::string_view name, Span written) const {
        const Span segment = segment_in(written);
        for (auto count = std::ranges::count(file_.tree().text({segment.end, written.end}), '\\'); count > 0; --count) {
            name = namespace_of(name);
        }
        return {std::nullopt, std::string(name), segment, std::string(last_segment(name))};
    }

    [[nodiscard]] RenameTarget of_alias(ImportId id, Span written) const {
        const Import& import = names_.imports[id];
        return {import.kind, std::string(import.alias), written, std::string(import.alias), id};
    }

    [[nodiscard]] RenameTarget of_reference(const Reference& name) const {
        if (name.is_undecided) {
            throw Error(
                fmt::format("what {} means is settled at run time: {}", name.written, explain(name.keep_reason)));
        }
        const Span segment = segment_in(name.span);
        if (name.via && segment.begin == name.span.begin) {
            const Import& import = names_.imports[*name.via];
            if (!equals_ignoring_case(import.alias, last_segment(import.target))) {
                return of_alias(*name.via, segment);
            }
        }
        return of_symbol({name.kind, name.target}, name.span);
    }

    [[nodiscard]] std::optional<RenameTarget> of_declaration() const {
        for (const auto [span, node_kind] : file_.tree().nodes) {
            if (!is_at(span)) {
                continue;
            }
            if (node_kind == NodeKind::namespace_name) {
                return of_namespace(file_.tree().text(span), span);
            }
            if (const std::optional<SymbolKind> kind = kind_declared_by(node_kind)) {
                const std::string_view space = names_.blocks[names_.block_at(span.begin)].name;
                return of_symbol({*kind, names_.arena->join(space, file_.tree().text(span))}, span);
            }
        }
        return std::nullopt;
    }

    const SourceFile& file_;
    const ResolvedFile& names_;
    Offset cursor_;
};

}  // namespace

std::optional<RenameTarget> rename_target_at(const SourceFile& file, Offset cursor) {
    return TargetFinder(file, cursor).find();
}

std::optional<RenameTarget> class_to_move(const SourceFile& file, Offset cursor) {
    std::optional<RenameTarget> target = rename_target_at(file, cursor);
    if (target && target->kind == SymbolKind::class_like && !target->alias_of) {
        return target;
    }
    const auto& nodes = file.tree().nodes;
    const auto declared = std::ranges::find(nodes, NodeKind::declared_class, &Node::kind);
    return declared == nodes.end() ? std::nullopt : rename_target_at(file, declared->span.begin);
}

}  // namespace phpfqn
