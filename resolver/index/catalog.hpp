// What a search for unknown names asks of the index: symbols by short name, namespaces, and who imports what.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <vector>

#include "resolver/index/names.hpp"

namespace phpfqn {

/// `Twig_` for `Twig_Node`: what stood for a namespace before PHP had any.
constexpr std::string_view underscore_prefix_of(std::string_view name) {
    return is_qualified(name) ? "" : name.substr(0, name.find('_') + 1);
}

/// A catalog refers to the texts that it is given, which must outlive it.
class Catalog {
public:
    struct Usage {
        std::string_view target;
        std::string_view file;
    };

    void add_symbol(Symbol symbol);
    void add_prefix_of(Symbol symbol) { ++counts_by_prefix_[{symbol.kind, underscore_prefix_of(symbol.name)}]; }

    /// Records the namespaces above a name: `A` and `A\B` for `A\B\C`.
    void add_namespaces_of(std::string_view name);

    void add_usage(Symbol alias, Usage usage) { usages_[alias].push_back(usage); }

    void add_meaning(Symbol short_name, Usage usage) { meanings_[short_name].push_back(usage); }

    void add_computed(Symbol symbol) { computed_.insert(symbol); }
    void note_computed_aliases() { has_computed_aliases_ = true; }
    void note_own_autoloader() { has_own_autoloader_ = true; }

    /// Whether the project loads classes by other means than Composer too.
    [[nodiscard]] bool has_own_autoloader() const { return has_own_autoloader_; }

    /// Whether the project may make a symbol under a computed name. See `ComputedNames`.
    [[nodiscard]] bool may_be_computed(Symbol symbol) const {
        return (symbol.kind == SymbolKind::constant || has_computed_aliases_) && computed_.contains(symbol);
    }

    /// The full names that end in a segment.
    [[nodiscard]] std::span<const std::string_view> named(Symbol short_name) const;

    /// The imports under an alias.
    [[nodiscard]] std::span<const Usage> usages_of(Symbol alias) const;

    [[nodiscard]] std::ptrdiff_t count_imports(Symbol alias, std::string_view target) const {
        return std::ranges::count(usages_of(alias), target, &Usage::target);
    }

    /// What files use a short name for, through an import or in full. Unlike their imports, no mode changes that.
    [[nodiscard]] std::span<const Usage> meanings_of(Symbol short_name) const;

    /// How many symbols of the same kind are declared under a name's prefix, as in `Twig_`. Built-ins do not count.
    [[nodiscard]] std::size_t count_under_prefix_of(Symbol symbol) const {
        const auto found = counts_by_prefix_.find({symbol.kind, underscore_prefix_of(symbol.name)});
        return found == counts_by_prefix_.end() ? 0 : found->second;
    }

    /// Whether anything is declared in a namespace or below it.
    [[nodiscard]] bool knows_namespace(std::string_view name) const {
        return name.empty() || namespaces_.contains({SymbolKind::class_like, name});
    }

    /// The full names whose last segment is fewest typing errors from a short name, if those are few.
    [[nodiscard]] std::vector<std::string_view> spelled_like(Symbol short_name) const;

private:
    struct ShortNames {
        std::vector<std::string_view> names;
        std::vector<std::uint32_t> letters;  ///< For each name, a bit for each letter, which rules most out at once.
    };

    std::unique_ptr<Arena> arena_ = std::make_unique<Arena>();
    SymbolMap<std::pmr::vector<std::string_view>> by_short_name_{arena_.get()};
    SymbolMap<std::pmr::vector<Usage>> usages_{arena_.get()};
    SymbolMap<std::pmr::vector<Usage>> meanings_{arena_.get()};
    SymbolSet computed_;
    bool has_computed_aliases_ = false;
    bool has_own_autoloader_ = false;
    SymbolSet namespaces_{arena_.get()};
    SymbolMap<std::size_t> counts_by_prefix_{arena_.get()};
    std::map<std::pair<SymbolKind, std::size_t>, ShortNames> by_kind_and_size_;
};

}  // namespace phpfqn
