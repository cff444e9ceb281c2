#include "rewriter/spelling/alias_table.hpp"

namespace phpfqn {

AliasTable::AliasTable(const Plan& plan, const ResolvedFile& file) : plan_(plan), file_(file) {
    blocks_.reserve(file.blocks.size());
    for (const Block& block : file.blocks) {
        BlockAliases& aliases = blocks_.emplace_back(&arena_);
        for (const std::string_view word : block.loose_words) {
            aliases.loose_words.insert({SymbolKind::class_like, word});
        }
    }
    for (const std::string_view tag : file.tags) {
        tags_.insert({SymbolKind::class_like, tag});
    }
    for (ImportId id = 0; id < plan.imports.size(); ++id) {
        note_import(id);
        is_prefix_.push_back(plan.imports[id].is_mentioned_as_prefix);
    }
    for (std::size_t i = 0; i < plan.spellings.size(); ++i) {
        note_spelling(i);
        if (const auto& [text, via, keep_reason] = plan.spellings[i];
            via && plan.survives(*via) && is_qualified(text)) {
            is_prefix_[*via] = true;
        }
    }
}

void AliasTable::note_spelling(std::size_t reference) {
    const Reference& name = file_.references[reference];
    const auto& [text, via, keep_reason] = plan_.spellings[reference];
    SymbolMap<Meaning>& unimported_uses = blocks_[name.block].unimported_uses;
    // The word in `@see Word` would go through an import of any kind, so it takes the short name from the others.
    for (const SymbolKind kind : symbol_kinds) {
        if (name.takes_any_import && kind != name.kind && !is_qualified(text)) {
            unimported_uses[{kind, text}].reset();
        }
    }
    if ((via && plan_.survives(*via)) || text.starts_with('\\')) {
        return;
    }
    const bool is_certain =
        (name.keep_reason == KeepReason::none || name.keep_reason == KeepReason::perhaps_a_method) &&
        !name.is_undecided && !is_qualified(text);
    const Meaning meaning = is_certain ? Meaning(name.target) : std::nullopt;
    if (const auto [entry, is_new] = unimported_uses.try_emplace(alias_in(name.kind, text), meaning);
        !meaning || !are_same_name(name.kind, entry->second.value_or(""), *meaning)) {
        entry->second.reset();
    }
}

void AliasTable::note_import(ImportId id) {
    const Import& import = plan_.imports[id];
    BlockAliases& aliases = blocks_[import.block];
    // A move may have taken an import out of its block.
    if (!import.is_repeated &&
        (plan_.survives(id) || file_.find_import(import.block, {import.kind, import.alias}) == id)) {
        aliases.imports_of[{import.kind, import.target}].push_back(id);
    }
    if (plan_.statuses[id] != ImportStatus::added) {
        return;
    }
    aliases.new_aliases.insert({import.kind, import.alias});
    // A new import replaces an unused one under the same alias, so no name may go through the old one.
    if (const auto displaced = file_.find_import(import.block, {import.kind, import.alias})) {
        std::erase(aliases.imports_of[{import.kind, plan_.imports[*displaced].target}], *displaced);
    }
}

std::span<const ImportId> AliasTable::imports_of(BlockId block, Symbol target) const {
    const auto found = blocks_[block].imports_of.find(target);
    return found == blocks_[block].imports_of.end() ? std::span<const ImportId>{} : found->second;
}

bool AliasTable::is_imported(BlockId block, Symbol alias) const {
    const auto id = file_.find_import(block, alias);
    return (id && plan_.survives(*id)) || blocks_[block].new_aliases.contains(alias);
}

bool AliasTable::is_loose_word(BlockId block, Symbol alias) const {
    return blocks_[block].loose_words.contains(alias) || file_.blocks[block].quoted_words.contains(alias.name);
}

bool AliasTable::is_taken(BlockId block, Symbol alias, std::string_view target) const {
    const SymbolMap<Meaning>& unimported_uses = blocks_[block].unimported_uses;
    const auto use = unimported_uses.find(alias);
    const Symbol own{alias.kind, file_.arena->join(file_.blocks[block].name, alias.name)};
    return is_imported(block, alias) ||
           (use != unimported_uses.end() && !are_same_name(alias.kind, use->second.value_or(""), target)) ||
           file_.declared.contains(own);
}

}  // namespace phpfqn
