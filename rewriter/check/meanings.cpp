#include <fmt/format.h>

#include "rewriter/check/comparisons.hpp"

namespace phpfqn {
namespace {

std::vector<Node> statements_and_declarations(const SyntaxTree& tree) {
    std::vector<Node> nodes;
    std::ranges::copy_if(tree.nodes, std::back_inserter(nodes), [](const Node& node) {
        return node.kind == NodeKind::statement || kind_declared_by(node.kind);
    });
    return nodes;
}

class Meanings {
public:
    Meanings(const ResolvedText& before, const ResolvedText& after, const Intent& intent)
        : before_(before), after_(after), intent_(intent) {}

    void compare_references() const {
        const auto [old_name, new_name] = std::ranges::mismatch(before_.file.references, after_.file.references,
                                                                std::bind_front(&Meanings::keeps_meaning, this));
        if (old_name != before_.file.references.end()) {
            throw ResultCheckError(fmt::format("the rewrite would change the meaning of {}", old_name->written),
                                   at_offset(old_name->span.begin));
        }
        if (new_name != after_.file.references.end()) {
            throw ResultCheckError("the rewrite would add a reference");
        }
    }

    void compare_imports() const {
        for (const Import& import : before_.file.imports) {
            if (import.is_mentioned && !keeps_import(import)) {
                throw ResultCheckError("the rewrite would remove an import that a comment or markup mentions",
                                       at_offset(import.item.begin));
            }
        }
        if (const auto count = after_.file.count_fatal_imports();
            count > 0 && count > before_.file.count_fatal_imports()) {
            throw ResultCheckError("the rewrite would import a name that the file has already");
        }
    }

    /// A block goes where its declarations go, and one that has none follows the rename of its namespace.
    void compare_namespaces(const Renames& renames) const {
        const std::vector<Node> old_nodes = statements_and_declarations(before_.tree);
        const std::vector<Node> new_nodes = statements_and_declarations(after_.tree);
        std::set<BlockId> declaring;
        for (const Node& node : old_nodes) {
            if (kind_declared_by(node.kind)) {
                declaring.insert(before_.file.block_at(node.span.begin));
            }
        }
        const auto keeps_its_place = [&](const Node& was, const Node& is) {
            const BlockId block = before_.file.block_at(was.span.begin);
            const std::string_view old_space = before_.file.blocks[block].name;
            const std::string_view space = after_.file.blocks[block_after(block)].name;
            const std::optional<SymbolKind> kind = kind_declared_by(was.kind);
            Arena& arena = *after_.file.arena;
            return after_.file.block_at(is.span.begin) == block_after(block) &&
                   (kind ? follows({*kind, arena.join(old_space, before_.tree.text(was.span))},
                                   arena.join(space, after_.tree.text(is.span)))
                         : declaring.contains(block) ||
                               space == renames.new_namespace(old_space).value_or(std::string(old_space)));
        };
        if (const auto node = std::ranges::mismatch(old_nodes, new_nodes, keeps_its_place).in1;
            node != old_nodes.end()) {
            throw ResultCheckError("the rewrite would give this code the wrong name or namespace",
                                   at_offset(node->span.begin));
        }
    }

private:
    [[nodiscard]] const Rename* rename_of(Symbol symbol) const {
        return intent_.renames == nullptr ? nullptr : intent_.renames->find(symbol);
    }

    [[nodiscard]] bool is_renamed_by_itself(Symbol symbol) const {
        return rename_of(symbol) != nullptr && rename_of(symbol)->kind;
    }

    /// Whether a name is the one that a symbol has afterwards.
    [[nodiscard]] bool follows(Symbol symbol, std::string_view name) const {
        const std::optional<std::string> renamed =
            intent_.renames == nullptr ? std::nullopt : intent_.renames->new_name(symbol);
        return are_same_name(symbol.kind, renamed ? *renamed : symbol.name, name);
    }

    /// A move may add the only `namespace` line of a file, or remove it.
    [[nodiscard]] BlockId block_after(BlockId block) const {
        return to_offset(
            std::max(std::ssize(after_.file.blocks) - std::ssize(before_.file.blocks) + block, std::ptrdiff_t{0}));
    }

    [[nodiscard]] bool keeps_meaning(const Reference& was, const Reference& is) const {
        if (was.origin != is.origin || (is.is_import_in_doubt && !was.is_import_in_doubt) ||
            (was.origin == Origin::code && (was.kind != is.kind || !are_compiled_alike(was, is)))) {
            return false;
        }
        if (const auto repair = intent_.repairs.find(was.span.begin); repair != intent_.repairs.end()) {
            return are_same_name(was.kind, repair->second, is.target);
        }
        if (intent_.renames != nullptr && was.origin == Origin::phpdoc) {
            return follows_in_phpdoc(was, is);
        }
        if (intent_.renames != nullptr && was.is_undecided) {
            return keeps_candidates(was, is);
        }
        return was.is_undecided == is.is_undecided && follows({was.kind, was.target}, is.target);
    }

    /// Where a program could tell, PHP must inline a call afterwards exactly if it did before.
    static bool are_compiled_alike(const Reference& was, const Reference& is) {
        if (!was.inlining_shows && !is.inlining_shows) {
            return true;
        }
        return are_same_name(was.kind, last_segment(was.target), last_segment(is.target)) &&
                       (was.is_late_bound || !is_qualified(was.target))
                   ? was.is_late_bound == is.is_late_bound
                   : !is.inlining_shows || is.is_late_bound;
    }

    /// A full name in PHPDoc does not show its kind. A word that may be prose can also stay as it is written, or
    /// follow as a full name, which is how PHPUnit reads `@covers App\Cart`.
    [[nodiscard]] bool follows_in_phpdoc(const Reference& was, const Reference& is) const {
        const auto* const renamed = std::ranges::find_if(
            symbol_kinds, [&](SymbolKind each) { return is_renamed_by_itself({each, was.target}); });
        if (was.rule == Rule::fully_qualified) {
            return follows({renamed == symbol_kinds.end() ? was.kind : *renamed, was.target}, is.target);
        }
        const bool is_sure =
            was.keep_reason == KeepReason::none ||
            (was.keep_reason == KeepReason::unknown_word && is_renamed_by_itself({was.kind, was.target}) &&
             to_lower(was.written.front()) != was.written.front());
        const Symbol as_full_name{was.kind, was.written};
        return follows({was.kind, was.target}, is.target) ||
               (!is_sure &&
                (is.written == was.written || follows(as_full_name, is.written) || follows(as_full_name, is.target)));
    }

    /// An undecided name stays bare beside the namespace's symbol, if production has one. If not, it is the global
    /// one, and may be written so only where the bare name would no longer reach that.
    [[nodiscard]] bool keeps_candidates(const Reference& was, const Reference& is) const {
        const Symbol own{was.kind, was.target};
        const Symbol global{was.kind, was.written};
        const Symbol home{was.kind, after_.file.arena->join(after_.file.blocks[is.block].name, was.written)};
        const SymbolIndex::Entry* const entry = before_.index->find(own);
        if (entry == nullptr && is_renamed_by_itself(own)) {
            return !is.is_undecided && follows(own, is.target);
        }
        const bool stays_bare = is.rule == Rule::fallback && is.written == was.written && rename_of(global) == nullptr;
        const bool goes_along = entry != nullptr && follows(own, home.name);
        if (entry != nullptr && entry->purpose == Purpose::production) {
            return stays_bare && goes_along;
        }
        const bool is_captured = !goes_along && home != global && after_.index->find(home) != nullptr;
        return is_captured || rename_of(global) != nullptr ? !is.is_undecided && follows(global, is.target)
                                                           : stays_bare;
    }

    /// The alias of what moves may change. An import also gives way to a declaration that takes its name.
    [[nodiscard]] bool keeps_import(const Import& import) const {
        const ResolvedFile& file = after_.file;
        const BlockId block = block_after(import.block);
        if (const auto id = file.find_import(block, {import.kind, import.alias});
            id && follows({import.kind, import.target}, file.imports[*id].target)) {
            return true;
        }
        const auto has_new_target = [&](const Import& each) {
            return each.block == block && each.kind == import.kind && each.target != import.target &&
                   (follows({import.kind, import.target}, each.target) ||
                    intent_.renames->new_namespace(import.target) == each.target);
        };
        return intent_.renames != nullptr &&
               (std::ranges::any_of(file.imports, has_new_target) ||
                file.declared.contains({import.kind, file.arena->join(file.blocks[block].name, import.alias)}));
    }

    const ResolvedText& before_;
    const ResolvedText& after_;
    const Intent& intent_;
};

}  // namespace

void compare_meanings(const ResolvedText& before, const ResolvedText& after, const Intent& intent) {
    const Meanings meanings(before, after, intent);
    meanings.compare_references();
    if (intent.renames != nullptr && before.tree.language == Language::php) {
        meanings.compare_namespaces(*intent.renames);
    }
    meanings.compare_imports();
}

}  // namespace phpfqn
