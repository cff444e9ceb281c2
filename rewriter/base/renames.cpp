#include "rewriter/base/renames.hpp"

namespace phpfqn {
namespace {

std::optional<std::string> renamed(std::string_view name, const Rename* rename) {
    if (rename == nullptr) {
        return std::nullopt;
    }
    const std::string_view rest = name.substr(rename->from.size());
    return rename->to + std::string(rest.substr(rename->to.empty() && !rest.empty() ? 1 : 0));
}

}  // namespace

bool Renames::add(Rename rename) {
    const Rename& added = all_.emplace_back(std::move(rename));
    const auto [entry, is_new] = (added.kind ? symbols_ : namespaces_)
                                     .try_emplace({added.kind.value_or(SymbolKind::class_like), added.from}, &added);
    return entry->second->to == added.to;
}

void Renames::add_with_namespaces(Symbol symbol, SymbolSet& symbols, SymbolSet& namespaces) {
    symbol.name = arena_->keep(symbol.name);
    symbols.insert(symbol);
    for (std::string_view space = namespace_of(symbol.name); !space.empty(); space = namespace_of(space)) {
        namespaces.insert(namespace_key(space));
    }
}

void Renames::add_own(Symbol symbol) {
    limited_.insert(find_prefix(namespace_of(symbol.name)));
    add_with_namespaces(symbol, own_, namespaces_with_own_);
}

void Renames::keep(Symbol symbol) { add_with_namespaces(symbol, kept_, namespaces_with_kept_); }

const Rename* Renames::find(Symbol symbol) const {
    if (const auto found = symbols_.find(symbol); found != symbols_.end()) {
        return found->second;
    }
    if (kept_.contains(symbol) || (is_limited_to_own_ && !own_.contains(symbol))) {
        return nullptr;
    }
    return base_ != nullptr ? base_->find(symbol) : find_namespace(namespace_of(symbol.name));
}

const Rename* Renames::find_namespace(std::string_view name) const {
    if (base_ != nullptr) {
        return base_->find_namespace(name);
    }
    const Rename* const rename = find_prefix(name);
    return limited_.contains(rename) && !namespaces_with_own_.contains(namespace_key(name)) ? nullptr : rename;
}

const Rename* Renames::find_prefix(std::string_view name) const {
    for (; !name.empty() && !namespaces_.empty(); name = namespace_of(name)) {
        if (const auto found = namespaces_.find(namespace_key(name)); found != namespaces_.end()) {
            return found->second;
        }
    }
    return nullptr;
}

std::optional<std::string> Renames::new_name(Symbol symbol) const { return renamed(symbol.name, find(symbol)); }

std::optional<std::string> Renames::new_namespace(std::string_view name) const {
    return renamed(name, find_namespace(name));
}

std::optional<std::string> Renames::new_prefix(std::string_view name) const { return renamed(name, find_prefix(name)); }

bool Renames::is_sure_to_move(Symbol symbol) const {
    const Rename* const rename = find(symbol);
    const Renames& general = base_ != nullptr ? *base_ : *this;
    return rename != nullptr && (!general.limited_.contains(rename) || general.own_.contains(symbol));
}

bool Renames::keeps_symbols_in(std::string_view name) const {
    return namespaces_with_kept_.contains(namespace_key(name));
}

SymbolIndex Renames::applied_to(const SymbolIndex& index) const {
    SymbolIndex future;
    if (!index.is_complete()) {
        future.mark_incomplete();
    }
    for (const SymbolIndex::Entry& entry : index.entries()) {
        if (!entry.is_built_in) {
            const std::string name = future_of(entry.symbol);
            future.add(entry.file, std::array{Declaration{entry.symbol.kind, name, entry.info}}, entry.purpose);
        }
    }
    return future;
}

}  // namespace phpfqn
