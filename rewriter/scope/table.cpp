#include "rewriter/scope/table.hpp"

#include <fmt/format.h>

#include "rewriter/unknown/extensions.hpp"

namespace phpfqn {
namespace {

/// A polyfill may be for a release or an extension of PHP that the index does not know.
bool is_polyfill(const Declaration& declaration, const ScopedPackage& package, const SymbolIndex& index) {
    const Symbol symbol{declaration.kind, declaration.name};
    return index.is_built_in(symbol) ||
           (!is_qualified(symbol.name) &&
            (has(package.package.name.value_or(""), "/polyfill") ||
             (declaration.info.condition == Condition::guarded && extension_by_prefix(symbol))));
}

}  // namespace

Renames prefix_table(std::span<const ScopedFile> files, const SymbolIndex& index, const ScopeOptions& options) {
    const std::string with_underscores = options.with_underscores();
    Renames renames;
    renames.limit_to_own();
    SymbolSet moving;
    for (const ScopedFile& file : files) {
        for (const Declaration& each : file.declarations) {
            const Symbol symbol{each.kind, each.name};
            if (!file.package->is_prefixed || matches_any(options.keep, symbol) ||
                is_polyfill(each, *file.package, index) || !moving.insert(symbol).second) {
                continue;
            }
            if (!is_qualified(symbol.name)) {
                renames.add({each.kind, each.name, fmt::format("{}_{}", with_underscores, each.name)});
                continue;
            }
            if (const std::string root(first_segment(symbol.name)); renames.find_prefix(root) == nullptr) {
                renames.add({std::nullopt, root, fmt::format("{}\\{}", options.prefix, root)});
            }
            renames.add_own(symbol);
        }
    }
    for (const SymbolIndex::Entry& entry : index.entries()) {
        if (!moving.contains(entry.symbol)) {
            if (!entry.is_built_in && is_qualified(entry.symbol.name)) {
                renames.keep(entry.symbol);
            }
            continue;
        }
        const std::string name = renames.new_name(entry.symbol).value_or("");
        if (const Symbol future{entry.symbol.kind, name}; index.find(future) != nullptr && !moving.contains(future)) {
            throw Error(fmt::format("{} exists already; choose another prefix", name));
        }
    }
    return renames;
}

}  // namespace phpfqn
