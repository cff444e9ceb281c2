#include "resolver/symbol_index.hpp"

namespace phpfqn {
namespace {

constexpr auto built_in_classes = std::to_array<std::string_view>({
#include "resolver/builtins/classes.inc"
});
constexpr auto built_in_interfaces = std::to_array<std::string_view>({
#include "resolver/builtins/interfaces.inc"
});
constexpr auto built_in_functions = std::to_array<std::string_view>({
#include "resolver/builtins/functions.inc"
});
constexpr auto built_in_constants = std::to_array<std::string_view>({
#include "resolver/builtins/constants.inc"
});
constexpr auto built_in_references = std::to_array<std::pair<std::string_view, ReferenceParameters>>({
#include "resolver/builtins/references.inc"
});

/// Doubt about any one declaration is doubt about the symbol, but one that is always code settles that it exists.
Condition combine(Condition a, Condition b) {
    return a == Condition::guarded || b == Condition::guarded ? Condition::guarded : std::min(a, b);
}

Traits combine(const Traits& a, const Traits& b) {
    return {a.by_reference | b.by_reference, combine(a.condition, b.condition), a.is_annotation || b.is_annotation,
            a.sort == b.sort ? a.sort : Sort::unknown};
}

std::uint32_t hash_of(Symbol symbol) { return static_cast<std::uint32_t>(SymbolHash{}(symbol)); }

}  // namespace

SymbolIndex::SymbolIndex(Extras extras) : extras_(extras), slots_(std::size_t{1} << 16U) {
    entries_.reserve(slots_.size() / 2);
    const auto add_all = [this](SymbolKind kind, const auto& names) {
        for (const std::string_view name : names) {
            insert({.symbol = {kind, name},
                    .file = {},
                    .traits = {.sort = kind == SymbolKind::class_like ? Sort::plain : Sort::unknown}},
                   hash_of({kind, name}));
        }
    };
    add_all(SymbolKind::class_like, built_in_classes);
    add_all(SymbolKind::function, built_in_functions);
    add_all(SymbolKind::constant, built_in_constants);
    for (const auto& [name, parameters] : built_in_references) {
        Traits& traits = traits_of({SymbolKind::function, name});
        traits.by_reference = traits.by_reference | parameters;
    }
    for (const std::string_view name : built_in_interfaces) {
        traits_of({SymbolKind::class_like, name}).sort = Sort::interface;
    }
}

Traits& SymbolIndex::traits_of(Symbol symbol) {
    return entries_[slots_[slot_of(symbol, hash_of(symbol), Match::any_spelling)].entry - 1].traits;
}

std::size_t SymbolIndex::slot_of(Symbol symbol, std::uint32_t hash, Match match) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    for (; slots_[at].entry != 0; at = (at + 1) & mask) {
        if (slots_[at].hash == hash) {
            const Symbol& known = entries_[slots_[at].entry - 1].symbol;
            if (known == symbol && (match == Match::any_spelling || known.name == symbol.name)) {
                break;
            }
        }
    }
    return at;
}

void SymbolIndex::insert(const Entry& entry, std::uint32_t hash) {
    if (extras_.usage && find(entry.symbol) == nullptr) {
        catalog_->add_symbol(entry.symbol);
        catalog_->add_namespaces_of(entry.file.empty() ? "" : entry.symbol.name);
    }
    entries_.push_back(entry);
    slots_[slot_of(entry.symbol, hash, Match::same_spelling)] = {hash, to_offset(entries_.size())};
    if (entries_.size() * 2 > slots_.size()) {
        slots_.assign(slots_.size() * 4, {});
        for (std::uint32_t count = 1; count <= entries_.size(); ++count) {
            const Symbol symbol = entries_[count - 1].symbol;
            slots_[slot_of(symbol, hash_of(symbol), Match::same_spelling)] = {hash_of(symbol), count};
        }
    }
}

void SymbolIndex::add(std::string_view file, std::span<const Declaration> declarations, Purpose purpose) {
    std::string_view kept_file;
    const auto keep_file = [&] { return kept_file.empty() ? kept_file = arena_->keep(file) : kept_file; };
    const Digest place = digest_from(file, purpose);
    for (const Declaration& each : declarations) {
        const auto& [by_reference, condition, is_annotation, sort] = each.traits;
        digest_ += digest_from(place, each.kind, each.name, by_reference.bits, condition, is_annotation, sort);
        if (each.traits.sort == Sort::import) {
            const std::string_view clause = arena_->keep(each.name);
            const std::size_t space = clause.find(' ');
            catalog_->add_usage({each.kind, clause.substr(space + 1)}, {clause.substr(0, space), keep_file()});
            continue;
        }
        const Symbol symbol{each.kind, each.name};
        const std::uint32_t hash = hash_of(symbol);
        if (const std::uint32_t known = slots_[slot_of(symbol, hash, Match::any_spelling)].entry; known != 0) {
            Entry& entry = entries_[known - 1];
            entry.traits = combine(entry.traits, each.traits);
            entry.purpose = std::min(entry.purpose, purpose);
            entry.file = file < entry.file ? keep_file() : entry.file;
        }
        if (slots_[slot_of(symbol, hash, Match::same_spelling)].entry == 0) {
            insert({{each.kind, arena_->keep(each.name)}, keep_file(), each.traits, purpose}, hash);
        }
    }
}

const SymbolIndex::Entry* SymbolIndex::find(Symbol symbol) const {
    const std::uint32_t known = slots_[slot_of(symbol, hash_of(symbol), Match::any_spelling)].entry;
    return known == 0 ? nullptr : &entries_[known - 1];
}

bool SymbolIndex::knows_spelling(std::string_view class_name) const {
    const Symbol symbol{SymbolKind::class_like, class_name};
    return slots_[slot_of(symbol, hash_of(symbol), Match::same_spelling)].entry != 0;
}

}  // namespace phpfqn
