#include "rewriter/move/renames.hpp"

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

const Rename* Renames::find(Symbol symbol) const {
    const auto found = symbols_.find(symbol);
    return found == symbols_.end() ? find_namespace(namespace_of(symbol.name)) : found->second;
}

const Rename* Renames::find_namespace(std::string_view name) const {
    for (; !name.empty() && !namespaces_.empty(); name = namespace_of(name)) {
        if (const auto found = namespaces_.find({SymbolKind::class_like, name}); found != namespaces_.end()) {
            return found->second;
        }
    }
    return nullptr;
}

std::optional<std::string> Renames::new_name(Symbol symbol) const { return renamed(symbol.name, find(symbol)); }

std::optional<std::string> Renames::new_namespace(std::string_view name) const {
    return renamed(name, find_namespace(name));
}

SymbolIndex Renames::applied_to(const SymbolIndex& index) const {
    SymbolIndex future;
    for (const auto& [symbol, file, info, purpose, is_built_in] : index.entries()) {
        if (!is_built_in) {
            future.add(file,
                       std::array{Declaration{symbol.kind, new_name(symbol).value_or(std::string(symbol.name)), info}},
                       purpose);
        }
    }
    // Whoever follows a library's renames vouches for the new names.
    for (const Rename& rename : all_) {
        if (rename.kind && future.find({*rename.kind, rename.to}) == nullptr) {
            future.add({}, std::array{Declaration{*rename.kind, rename.to}});
        }
    }
    return future;
}

}  // namespace phpfqn
