#include "resolver/outline.hpp"

#include <fmt/format.h>

#include "grammar/php/scan.hpp"
#include "grammar/text/lines.hpp"
#include "resolver/reach.hpp"

namespace phpfqn {
namespace {

class OutlineReader {
public:
    explicit OutlineReader(const SyntaxTree& tree) : tree_(tree) {}

    ResolvedFile run() && {
        file_.source = tree_.source;
        file_.parts = tree_.parts;
        file_.blocks.reserve(2);
        open_block(0);
        const auto imports = std::ranges::count(tree_.nodes, NodeKind::import_item, &Node::kind);
        file_.imports.reserve(static_cast<std::size_t>(imports));
        file_.import_statements.reserve(static_cast<std::size_t>(imports));
        for (std::size_t i = 0; i < tree_.nodes.size(); ++i) {
            visit(i);
        }
        for (ImportId id = 0; id < file_.imports.size(); ++id) {
            enter_in_table(id);
        }
        return std::move(file_);
    }

private:
    void visit(std::size_t index) {
        const auto [span, kind] = tree_.nodes[index];
        switch (kind) {
            case NodeKind::namespace_head:
            case NodeKind::namespace_close: open_block(span.end); break;
            case NodeKind::namespace_name: file_.blocks.back().name = name_at(span); break;
            case NodeKind::statement: statement_ = span; break;
            case NodeKind::declared_class: declare(SymbolKind::class_like, span); break;
            case NodeKind::declared_constant: declare(SymbolKind::constant, span); break;
            case NodeKind::declared_function: declare_function(span, tree_.nodes[index - 1].span); break;
            case NodeKind::import:
            case NodeKind::import_directive: open_statement(span, kind); break;
            case NodeKind::function_keyword: set_import_kind(SymbolKind::function); break;
            case NodeKind::const_keyword: set_import_kind(SymbolKind::constant); break;
            case NodeKind::import_item: open_item(span); break;
            case NodeKind::import_name: name_item(span); break;
            case NodeKind::import_group: open_group(span); break;
            case NodeKind::import_alias:
                file_.imports.back().alias = tree_.text(span);
                file_.imports.back().has_alias = true;
                break;
            default: break;
        }
    }

    std::string_view name_at(Span span) {
        return tree_.may_have_spaced_names ? compact_name(tree_.text(span), *file_.arena) : tree_.text(span);
    }

    [[nodiscard]] BlockId current_block() const { return static_cast<BlockId>(file_.blocks.size() - 1); }

    void open_block(Offset begin) {
        if (!file_.blocks.empty()) {
            file_.blocks.back().body.end = begin;
        }
        Arena* const arena = file_.arena.get();
        file_.blocks.push_back({.name = {},
                                .body = {begin, to_offset(tree_.source.size())},
                                .imports = SymbolMap<ImportId>(arena),
                                .loose_words = decltype(Block::loose_words)(arena),
                                .quoted_words = decltype(Block::quoted_words)(arena),
                                .doc_locals = decltype(Block::doc_locals)(arena)});
    }

    Symbol declare(SymbolKind kind, Span name) {
        return *file_.declared.insert({kind, file_.arena->join(file_.blocks.back().name, tree_.text(name))}).first;
    }

    void declare_function(Span name, Span declaration) {
        const Symbol symbol = declare(SymbolKind::function, name);
        if (declaration.end == statement_.end) {
            file_.hoisted_functions.insert(symbol);
        }
    }

    void open_statement(Span span, NodeKind kind) {
        const auto first = static_cast<ImportId>(file_.imports.size());
        file_.import_statements.push_back({.span = span,
                                           .group_prefix = {},
                                           .first = first,
                                           .end = first,
                                           .block = current_block(),
                                           .is_directive = kind == NodeKind::import_directive});
        prefix_ = {};
    }

    void set_import_kind(SymbolKind kind) {
        ImportStatement& statement = file_.import_statements.back();
        if (statement.first == statement.end) {
            statement.kind = kind;
        } else {
            file_.imports.back().kind = kind;  // `use A\{function f};`
        }
    }

    void open_item(Span span) {
        ImportStatement& statement = file_.import_statements.back();
        if (statement.group_prefix && !group_.contains(span.begin)) {
            throw SourceError(span.begin, "expected ';' after a group of imports");
        }
        Import& import = file_.imports.emplace_back();
        import.kind = statement.kind;
        import.item = span;
        import.statement = statement.span;
        import.from = statement.span.end;
        import.block = current_block();
        ++statement.end;
    }

    void name_item(Span span) {
        std::string_view name = name_at(span);
        if (is_namespace_relative(name)) {
            throw SourceError(span.begin, "expected a name that does not start with 'namespace'");
        }
        name.remove_prefix(name.starts_with('\\') ? 1 : 0);
        Import& import = file_.imports.back();
        import.name = span;
        import.target = file_.arena->join(prefix_, name);
        import.alias = last_segment(name);
    }

    /// In `use A\{B, C};`, `A` was read as an import, and turns out to be the prefix of a group.
    void open_group(Span span) {
        ImportStatement& statement = file_.import_statements.back();
        if (--statement.end != statement.first) {
            throw SourceError(span.begin, "expected ';': a group of imports needs a statement of its own");
        }
        statement.group_prefix = file_.imports.back().name;
        prefix_ = file_.imports.back().target;
        group_ = span;
        file_.imports.pop_back();
    }

    void enter_in_table(ImportId id) {
        Import& import = file_.imports[id];
        Block& block = file_.blocks[import.block];
        const auto [entry, is_new] = block.imports.try_emplace({import.kind, import.alias}, id);
        block.alias_bits |= bit_of(entry->first);
        Import& earlier = file_.imports[entry->second];
        if (Symbol{earlier.kind, earlier.target} != Symbol{import.kind, import.target}) {
            throw SourceError(
                import.item.begin,
                fmt::format("cannot import {} as {}: line {} imports {} under that name", import.target, import.alias,
                            Lines(tree_.source).number_of(earlier.item.begin), earlier.target));
        }
        import.is_repeated = !is_new && are_in_one_part(file_, earlier, import);
        // Only the first is found by its alias, so nothing tells which of the two a name needs.
        if (!is_new && !import.is_repeated) {
            earlier.is_mentioned = import.is_mentioned = true;
        }
    }

    const SyntaxTree& tree_;
    ResolvedFile file_;
    Span statement_;
    Span group_;
    std::string_view prefix_;
};

constexpr bool is_name_byte(char c) { return is_word_byte(c) || c == '\\'; }

}  // namespace

std::string_view compact_name(std::string_view text, Arena& arena) {
    if (std::ranges::all_of(text, is_name_byte)) {
        return text;
    }
    std::string name;
    for (scan::Cursor c = scan::cursor_over(text); !c.done(); scan::skip_trivia(c)) {
        name += c.take_while<is_name_byte>();
    }
    return arena.keep(name);
}

ResolvedFile read_outline(const SyntaxTree& tree) { return OutlineReader(tree).run(); }

}  // namespace phpfqn
