#include "rewriter/move/names/declarations.hpp"

#include <fmt/format.h>

#include "rewriter/imports/place.hpp"

namespace phpfqn {
namespace {

void refuse_text_before(Offset offset, const SyntaxTree& tree) {
    std::string_view start = tree.text(tree.nodes.front().span);
    start.remove_prefix(start.starts_with("#!") ? start.find('\n') + 1 : 0);
    const auto is_code_or_markup = [](const Node& node) {
        return node.kind == NodeKind::statement || node.kind == NodeKind::markup;
    };
    if (offset == 0 || !start.starts_with("<?") || std::ranges::any_of(tree.nodes_in({1, offset}), is_code_or_markup)) {
        throw SourceError(
            0, start.starts_with(byte_order_mark)
                   ? "PHP takes no namespace after a byte-order mark; remove that first"
                   : "a namespace must come before all markup and code; give the declarations a file of their own");
    }
}

/// Above the imports, or else where they would go.
void add_namespace(std::string_view name, const Layout& layout, const ResolvedFile& file, const MoveContext& context,
                   MoveResult& result) {
    const std::optional<InsertionPoint> point = find_insertion_point(0, {}, file, layout);
    Offset offset = point ? point->offset : 0;
    if (const std::vector<ImportRun> runs = find_import_runs(layout, file, context.options); !file.imports.empty()) {
        const Offset first = file.import_statements.front().span.begin;
        offset =
            std::min({point ? offset : first, first, runs.empty() ? first : runs.front().statements.front().begin()});
    }
    refuse_text_before(offset, layout.tree());
    result.new_namespace = offset;
    const std::optional<Span> indent = layout.indent_before(offset);
    const std::string_view line_end = layout.line_end_near(offset);
    // The place is the one that a first import takes, so that the two come out in the right order.
    const Span place = indent ? Span{indent->begin, indent->begin} : Span{layout.skip_blanks_back(offset), offset};
    const std::string_view blank_line = indent && !layout.follows_blank_line(place.begin) ? line_end : "";
    const std::string_view text =
        result.arena->concat(layout.text(place), blank_line, "namespace ", name, ";", line_end, line_end);
    result.changes.add({Code::moved_name, {place.end, place.end}, "the global namespace", name}, Edit{place, text});
}

void change_namespace(const Node* head, std::string_view name, const Layout& layout, const ResolvedFile& file,
                      MoveResult& result) {
    const Span old_name = std::next(head)->kind == NodeKind::namespace_name ? std::next(head)->span : Span{};
    const Offset keyword_end = head->span.begin + to_offset(std::string_view("namespace").size());
    Edit edit{old_name, name};
    if (old_name.empty()) {
        edit = {{keyword_end, keyword_end}, result.arena->concat(" ", name)};
    } else if (name.empty() && layout.text(head->span).ends_with('{')) {
        edit.span.begin = keyword_end;
    } else if (name.empty() && file.blocks.size() > 2) {
        throw SourceError(head->span.begin, "a file with several namespaces cannot have a global one without braces");
    } else if (name.empty()) {
        const bool has_own_line = layout.indent_before(head->span.begin) && layout.line_end_after(head->span.end);
        edit.span = {head->span.begin,
                     has_own_line ? layout.skip_blank_lines(head->span.end) : layout.skip_blanks(head->span.end)};
    }
    result.changes.add({Code::moved_name, head->span, old_name.empty() ? "the global namespace" : layout.text(old_name),
                        name.empty() ? "as the global namespace" : name},
                       edit);
}

/// Until PHP 8, a method with the name of its global class is the constructor.
void list_old_constructor(std::string_view class_name, const Layout& layout, MoveResult& result) {
    const std::vector<Token>& tokens = layout.tokens();
    const auto found = std::ranges::adjacent_find(tokens, [&](const Token& keyword, const Token& name) {
        return keyword.is("function") && name.is(class_name) && tokens[name.parent].is("{");
    });
    if (found != tokens.end()) {
        result.warn(Code::left_name, layout.tree().span_of(found->text).begin,
                    fmt::format("before PHP 8, this is the constructor only while the class is {}; name it __construct",
                                class_name));
    }
}

}  // namespace

std::vector<std::string_view> move_declarations(const Layout& layout, const ResolvedFile& file,
                                                const MoveContext& context, MoveResult& result) {
    std::vector<std::optional<std::string_view>> wanted(file.blocks.size());
    std::vector<const Node*> heads(file.blocks.size());
    for (const Node& node : layout.tree().nodes) {
        if (node.kind == NodeKind::namespace_head) {
            heads[file.block_at(node.span.end)] = &node;
        }
        const std::optional<SymbolKind> kind = kind_declared_by(node.kind);
        if (!kind) {
            continue;
        }
        const BlockId block = file.block_at(node.span.begin);
        const Symbol symbol{*kind, result.arena->join(file.blocks[block].name, layout.text(node.span))};
        const std::string_view name = result.arena->keep(context.renames.future_of(symbol));
        result.used_renames.insert(context.renames.find(symbol));
        if (wanted[block].value_or(namespace_of(name)) != namespace_of(name)) {
            throw SourceError(
                node.span.begin,
                fmt::format("{} shares its namespace with what goes elsewhere; move them together, or give each a file",
                            symbol.name));
        }
        wanted[block] = namespace_of(name);
        if (*kind == SymbolKind::class_like && !is_qualified(symbol.name) && name != symbol.name) {
            list_old_constructor(symbol.name, layout, result);
        }
        if (last_segment(name) != layout.text(node.span)) {
            result.changes.replace(Code::moved_name, node.span, layout.text(node.span), last_segment(name));
        }
    }
    std::vector<std::string_view> names;
    for (BlockId block = 0; block < file.blocks.size(); ++block) {
        const std::string_view old = file.blocks[block].name;
        result.used_renames.insert(context.renames.find_namespace(old));
        names.push_back(
            wanted[block].value_or(result.arena->keep(context.renames.new_namespace(old).value_or(std::string(old)))));
        if (names.back() != old) {
            heads[block] == nullptr ? add_namespace(names.back(), layout, file, context, result)
                                    : change_namespace(heads[block], names.back(), layout, file, result);
        }
    }
    return names;
}

}  // namespace phpfqn
