// Which short names are imported, and which the spellings so far rely on without an import.
#pragma once

#include "rewriter/spelling/plan.hpp"

namespace phpfqn {

/// Built from a plan. Later changes to the plan must be passed to `note_spelling` and `note_import`.
class AliasTable {
public:
    AliasTable(const Plan& plan, const ResolvedFile& file);

    void note_spelling(std::size_t reference);
    void note_import(ImportId id);

    /// The imports of a name, in any letter case, that a spelling may go through.
    [[nodiscard]] std::span<const ImportId> imports_of(BlockId block, Symbol target) const;

    /// Whether a name goes through the import as in `ORM\Column`.
    [[nodiscard]] bool is_prefix(ImportId id) const { return id < is_prefix_.size() && is_prefix_[id]; }

    [[nodiscard]] bool is_imported(BlockId block, Symbol alias) const;
    [[nodiscard]] bool is_tag(Symbol alias) const { return tags_.contains(alias); }

    /// Whether an import under the alias would capture a word in a comment that is no reference.
    [[nodiscard]] bool is_loose_word(BlockId block, Symbol alias) const;

    /// Whether an import of `target` under the alias would clash with a name, or capture it.
    [[nodiscard]] bool is_taken(BlockId block, Symbol alias, std::string_view target) const;

private:
    /// What the unimported uses of a short name mean, if they all mean one thing for certain.
    using Meaning = std::optional<std::string_view>;

    struct BlockAliases {
        explicit BlockAliases(Arena* arena)
            : imports_of(arena), new_aliases(arena), loose_words(arena), unimported_uses(arena) {}

        SymbolMap<std::pmr::vector<ImportId>> imports_of;  ///< By target.
        SymbolSet new_aliases;
        SymbolSet loose_words;
        SymbolMap<Meaning> unimported_uses;
    };

    const Plan& plan_;
    const ResolvedFile& file_;
    Arena arena_;
    std::vector<BlockAliases> blocks_;  ///< One for each block.
    SymbolSet tags_{&arena_};
    std::vector<bool> is_prefix_;
};

}  // namespace phpfqn
