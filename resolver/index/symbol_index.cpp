#include "resolver/index/symbol_index.hpp"

#include <ranges>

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

/// One guarded declaration makes the symbol guarded. Otherwise, one outside short tags proves that it exists.
Condition combine(Condition a, Condition b) {
    return a == Condition::guarded || b == Condition::guarded ? Condition::guarded : std::min(a, b);
}

SymbolInfo combine(const SymbolInfo& a, const SymbolInfo& b) {
    return {a.by_reference | b.by_reference, combine(a.condition, b.condition), a.is_annotation || b.is_annotation,
            a.class_kind == b.class_kind ? a.class_kind : ClassKind::unknown};
}

}  // namespace

SymbolIndex::SymbolIndex(ScanOptions scan_options) : scan_options_(scan_options) {
    constexpr std::size_t usual_size = 30'000;  // The symbols of an application with its dependencies.
    entries_.reserve(usual_size);
    first_entries_.reserve(usual_size);
    const auto add_all = [this](SymbolKind kind, const auto& names) {
        for (const std::string_view name : names) {
            insert({.symbol = {kind, name},
                    .file = {},
                    .info = {.class_kind = kind == SymbolKind::class_like ? ClassKind::plain : ClassKind::unknown},
                    .is_built_in = true});
        }
    };
    add_all(SymbolKind::class_like, built_in_classes);
    add_all(SymbolKind::function, built_in_functions);
    add_all(SymbolKind::constant, built_in_constants);
    for (const auto& [name, parameters] : built_in_references) {
        SymbolInfo& info = info_of({SymbolKind::function, name});
        info.by_reference = info.by_reference | parameters;
    }
    for (const std::string_view name : built_in_interfaces) {
        info_of({SymbolKind::class_like, name}).class_kind = ClassKind::interface;
    }
}

void SymbolIndex::insert(const Entry& entry) {
    const auto [first, is_new] = first_entries_.try_emplace(entry.symbol, to_offset(entries_.size()));
    if (is_new) {
        entries_.push_back(entry);
        if (scan_options_.usage) {
            catalog_->add_symbol(entry.symbol);
            if (!entry.is_built_in) {  // Libraries add to PHP's own namespaces, so a built-in does not make one known.
                catalog_->add_namespaces_of(entry.symbol.name);
                if (entry.purpose == Purpose::production) {
                    catalog_->add_prefix_of(entry.symbol);
                }
            }
        }
        return;
    }
    Entry& known = entries_[first->second];
    known.info = combine(known.info, entry.info);
    known.purpose = std::min(known.purpose, entry.purpose);
    known.has_several_files = known.has_several_files || known.file != entry.file;
    known.file = std::min(known.file, entry.file);
    if (known.symbol.name != entry.symbol.name &&
        other_spellings_.emplace(entry.symbol.kind, entry.symbol.name).second) {
        entries_.push_back(entry);
    }
}

void SymbolIndex::add(std::string_view file, std::span<const Declaration> declarations, Purpose purpose) {
    const std::string_view kept_file = arena_->keep(file);
    const Digest place = digest_from(file, purpose);
    if (scan_options_.aliases) {
        by_file_[kept_file].assign(declarations.begin(), declarations.end());
    }
    for (const Declaration& each : declarations) {
        if (scan_options_.aliases && !scan_options_.usage && each.is_alias()) {
            continue;
        }
        const auto& [by_reference, condition, is_annotation, class_kind] = each.info;
        digest_ += digest_from(place, each.kind, each.name, by_reference.bits, condition, is_annotation, class_kind);
        insert({{each.kind, arena_->keep(each.name)}, kept_file, each.info, purpose});
    }
}

void SymbolIndex::add_imports(std::string_view file, std::span<const ImportClause> imports) {
    const std::string_view kept_file = arena_->keep(file);
    for (const auto& [kind, target, alias] : imports) {
        if (const auto [digest, is_new] = imports_.insert(digest_from(file, kind, target, alias)); is_new) {
            digest_ += *digest;
            catalog_->add_usage({kind, arena_->keep(alias)}, {arena_->keep(target), kept_file});
        }
    }
}

void SymbolIndex::add_uses(std::string_view file, std::span<const ImportClause> uses) {
    const std::string_view kept_file = arena_->keep(file);
    for (const auto& [kind, target, alias] : uses) {
        digest_ += digest_from(kind, target, alias, file);
        catalog_->add_meaning({kind, arena_->keep(alias)}, {arena_->keep(target), kept_file});
    }
}

void SymbolIndex::add_computed_names(const ComputedNames& names) {
    const auto add_all = [this](SymbolKind kind, std::span<const std::string> all) {
        for (const std::string& name : all) {
            digest_ += digest_from(kind, name);
            catalog_->add_computed({kind, arena_->keep(name)});
        }
    };
    add_all(SymbolKind::constant, names.constants);
    add_all(SymbolKind::class_like, names.aliases);
    digest_ += digest_from(names.makes_aliases, names.registers_autoloader);
    if (names.makes_aliases) {
        catalog_->note_computed_aliases();
    }
    if (names.registers_autoloader) {
        catalog_->note_own_autoloader();
    }
}

void SymbolIndex::add_mocked(std::string_view function) {
    if (mocked_.insert({SymbolKind::function, arena_->keep(function)}).second) {
        digest_ += digest_from(lower_case(function));
    }
}

const SymbolIndex::Entry* SymbolIndex::find(Symbol symbol) const {
    const auto first = first_entries_.find(symbol);
    return first == first_entries_.end() ? nullptr : &entries_[first->second];
}

std::span<const SymbolIndex::Entry* const> SymbolIndex::classes_named_like(std::string_view name) const {
    std::vector<const Entry*>& classes = by_short_name_->classes;
    const auto name_of = [](const Entry* entry) { return entry->symbol.name; };
    const auto key_of = [](std::string_view full) {
        return std::pair(std::hash<std::string_view>()(last_segment(full)), last_segment(full));
    };
    std::call_once(by_short_name_->is_made, [&] {
        std::vector<std::tuple<std::pair<std::size_t, std::string_view>, std::string_view, const Entry*>> keyed;
        for (const Entry& entry : entries_) {
            if (entry.symbol.kind == SymbolKind::class_like) {
                keyed.emplace_back(key_of(entry.symbol.name), entry.symbol.name, &entry);
            }
        }
        std::ranges::sort(keyed);
        std::ranges::copy(std::views::elements<2>(keyed), std::back_inserter(classes));
    });
    const std::span<const Entry* const> all =
        std::ranges::equal_range(classes, key_of(name), {}, [&](const Entry* each) { return key_of(name_of(each)); });
    const std::size_t count = std::min(all.size(), most_namesakes);
    const auto middle = static_cast<std::size_t>(std::ranges::lower_bound(all, name, {}, name_of) - all.begin());
    return all.subspan(std::min(middle - std::min(middle, count / 2), all.size() - count), count);
}

bool SymbolIndex::knows_spelling(std::string_view class_name) const {
    const Entry* const entry = find({SymbolKind::class_like, class_name});
    return entry != nullptr &&
           (entry->symbol.name == class_name || other_spellings_.contains({SymbolKind::class_like, class_name}));
}

}  // namespace phpfqn
