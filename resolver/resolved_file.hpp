// Everything that one file says about names: its namespace blocks, imports and references.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "grammar/php/syntax_tree.hpp"
#include "resolver/index/names.hpp"
#include "resolver/keep_reason.hpp"

namespace phpfqn {

using ImportId = std::uint32_t;
using BlockId = std::uint32_t;

constexpr std::optional<SymbolKind> kind_declared_by(NodeKind kind) {
    switch (kind) {
        case NodeKind::declared_class: return SymbolKind::class_like;
        case NodeKind::declared_function: return SymbolKind::function;
        case NodeKind::declared_constant: return SymbolKind::constant;
        default: return std::nullopt;
    }
}

struct Import {
    SymbolKind kind = SymbolKind::class_like;
    std::string_view target;
    std::string_view alias;
    Span item;        ///< The name with its alias, and in a group its `function` or `const`.
    Span name;        ///< In a group, without the common prefix.
    Span statement;   ///< For a new import, one of the run that it joins.
    Offset from = 0;  ///< Where the import starts to apply, unless `reach_of` says otherwise.
    BlockId block = 0;
    bool has_alias = false;
    bool is_repeated = false;   ///< An earlier import says the same.
    bool is_mentioned = false;  ///< Text that is never rewritten may rely on it.
    bool is_mentioned_as_prefix = false;
};

struct ImportStatement {
    Span span;
    SymbolKind kind = SymbolKind::class_like;
    std::optional<Span> group_prefix;
    ImportId first = 0;
    ImportId end = 0;
    BlockId block = 0;
    bool is_directive = false;  ///< Blade's `@use`.
};

constexpr std::uint64_t bit_of(Symbol alias) {
    const std::size_t initial = alias.name.empty() ? 0 : byte(to_lower(alias.name.front()));
    return std::uint64_t{1} << (initial * 5 + alias.name.size() + static_cast<std::size_t>(alias.kind) * 21) % 64;
}

/// The code under one `namespace` statement, or before any.
struct Block {
    std::string_view name;
    Span body;
    SymbolMap<ImportId> imports;                     ///< By alias.
    std::uint64_t alias_bits = 0;                    ///< The `bit_of` each alias, which spares most names the search.
    std::pmr::vector<std::string_view> loose_words;  ///< Mentions and templates, which a new import could capture.
    std::pmr::unordered_set<std::string_view> quoted_words;  ///< The words in annotations' strings. Case counts.
    std::pmr::unordered_set<std::string_view> doc_locals;    ///< The names of templates and type aliases.
};

/// Numbered as in PHP's manual.
enum class Rule : std::uint8_t {
    fully_qualified = 1,
    namespace_relative,
    imported_prefix,
    qualified,
    imported,
    unimported_class,
    fallback,
    draft,  ///< One of the draft dialect's own rules.
};

enum class Origin : std::uint8_t { code, phpdoc };

/// A link is the target of `@see` or `@link`.
enum class ReferenceRole : std::uint8_t { plain, attribute, link };

struct Reference {
    Span span;
    std::string_view written;  ///< Without the white space that PHP 7 allows inside.
    std::string_view target;   ///< While undecided, the namespace's candidate. The global one is `written`.
    std::optional<ImportId> via;
    BlockId block = 0;
    SymbolKind kind = SymbolKind::class_like;
    Origin origin = Origin::code;
    Rule rule = Rule::fully_qualified;
    KeepReason keep_reason = KeepReason::none;
    ReferenceRole role = ReferenceRole::plain;
    NodeKind place = NodeKind::class_name;  ///< In code, where the grammar found the name.
    bool is_undecided = false;
    bool is_import_in_doubt = false;  ///< In a component, the name may not get the import that it goes through.
    bool is_late_bound = false;       ///< A bare function or constant in a namespace, which PHP never inlines.
    bool is_retargeted = false;       ///< In a planner's copy: `target` is no longer the meaning of `written`.
    bool takes_any_import = false;    ///< As in `@see Name`, the bare name would use an import of any kind.
    bool inlining_shows = false;      ///< A call that would behave differently if PHP inlined it, or did not.
};

struct ResolvedFile {
    std::shared_ptr<Arena> arena = std::make_shared<Arena>();  ///< A copy refers to the same texts.
    std::string_view source;
    std::shared_ptr<const TemplateParts> parts;  ///< Of a template.
    bool may_hide_imports = false;               ///< In a planner's copy: its edits may keep any import from the view.
    std::vector<Block> blocks;
    std::vector<Import> imports;
    std::vector<ImportStatement> import_statements;
    std::vector<Reference> references;  ///< In source order.
    std::vector<Span> comments_with_names;
    std::vector<std::string_view> tags;    ///< The tags that PHPDoc itself defines, as written, without the `@`.
    std::vector<Span> annotation_classes;  ///< Doctrine reads the types in them without imports.
    std::vector<Span> quoted;              ///< The words in annotations' strings.
    std::vector<Diagnostic> warnings;
    SymbolSet declared{arena.get()};
    SymbolSet hoisted_functions{arena.get()};   ///< Declared at the top level, so they exist before any code runs.
    KeepReason keep_reason = KeepReason::none;  ///< Why nothing in the file may change.

    [[nodiscard]] bool has_namespace() const {
        return std::ranges::any_of(blocks, [](const Block& block) { return !block.name.empty(); });
    }

    [[nodiscard]] bool has_comment_with_names_in(Span span) const { return touches_any(comments_with_names, span); }

    [[nodiscard]] bool has_reference_in(Span span) const {
        const auto next =
            std::ranges::lower_bound(references, span.begin, {}, [](const Reference& r) { return r.span.begin; });
        return next != references.end() && next->span.begin < span.end;
    }

    /// The references that begin within a span.
    std::span<Reference> references_in(Span span) {
        const auto begin_of = [](const Reference& each) { return each.span.begin; };
        return {std::ranges::lower_bound(references, span.begin, {}, begin_of),
                std::ranges::lower_bound(references, span.end, {}, begin_of)};
    }

    [[nodiscard]] bool is_in_annotation_class(Offset offset) const {
        return std::ranges::any_of(annotation_classes, [offset](Span each) { return each.contains(offset); });
    }

    [[nodiscard]] BlockId block_at(Offset offset) const {
        const auto next = std::ranges::upper_bound(blocks, offset, {}, [](const Block& b) { return b.body.begin; });
        return static_cast<BlockId>(next - blocks.begin() - 1);
    }

    /// The import that a block has under an alias, wherever in the block it is.
    [[nodiscard]] std::optional<ImportId> find_import(BlockId block, Symbol alias) const {
        const auto& table = blocks[block].imports;
        const auto found = (blocks[block].alias_bits & bit_of(alias)) == 0 ? table.end() : table.find(alias);
        return found == table.end() ? std::nullopt : std::optional(found->second);
    }

    /// PHP refuses an import that repeats another, or whose alias the file declares.
    [[nodiscard]] std::ptrdiff_t count_fatal_imports() const {
        return std::ranges::count_if(imports, [this](const Import& each) {
            const Symbol own{each.kind, arena->join(blocks[each.block].name, each.alias)};
            return each.is_repeated || (declared.contains(own) && own != Symbol{each.kind, each.target});
        });
    }

    /// Notes that the import which would apply to a word must stay, though no reference goes through it.
    void mention(BlockId block, Symbol word) {
        if (const auto id = find_import(block, alias_in(word.kind, word.name))) {
            imports[*id].is_mentioned = true;
            imports[*id].is_mentioned_as_prefix |= is_qualified(word.name);
        }
    }
};

}  // namespace phpfqn
