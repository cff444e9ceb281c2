#include "resolver/index/catalog.hpp"

#include <bit>
#include <utility>

#include "resolver/index/suggestions.hpp"

namespace phpfqn {
namespace {

std::uint32_t letters_of(std::string_view name) {
    std::uint32_t letters = 0;
    for (const char c : name) {
        letters |= 1U << (byte(c) & 31U);
    }
    return letters;
}

}  // namespace

void Catalog::add_symbol(Symbol symbol) {
    const Symbol short_name{symbol.kind, last_segment(symbol.name)};
    auto& names = by_short_name_[short_name];
    if (names.empty()) {
        short_names_.push_back({short_name, letters_of(short_name.name)});
    }
    names.push_back(symbol.name);
}

void Catalog::add_namespaces_of(std::string_view name) {
    std::string_view space = namespace_of(name);
    while (!space.empty() && namespaces_.insert({SymbolKind::class_like, space}).second) {
        space = namespace_of(space);
    }
}

std::span<const std::string_view> Catalog::named(Symbol short_name) const {
    const auto found = by_short_name_.find(short_name);
    return found == by_short_name_.end() ? std::span<const std::string_view>{} : found->second;
}

std::span<const Catalog::Usage> Catalog::usages_of(Symbol alias) const {
    const auto found = usages_.find(alias);
    return found == usages_.end() ? std::span<const Usage>{} : found->second;
}

std::span<const Catalog::Usage> Catalog::meanings_of(Symbol short_name) const {
    const auto found = meanings_.find(short_name);
    return found == meanings_.end() ? std::span<const Usage>{} : found->second;
}

std::vector<std::string_view> Catalog::spelled_like(Symbol short_name) const {
    const std::size_t size = short_name.name.size();
    const std::uint32_t letters = letters_of(short_name.name);
    std::size_t fewest = std::min<std::size_t>((size + 2) / 5, 2);
    std::vector<std::string_view> names;
    for (const auto& [other, its_letters] : short_names_) {
        if (other.kind != short_name.kind || other.name.size() + fewest < size || other.name.size() > size + fewest ||
            std::cmp_greater(std::popcount(letters ^ its_letters), 2 * fewest)) {
            continue;
        }
        if (const std::size_t errors = edit_distance(short_name.name, other.name); errors <= fewest) {
            if (errors < fewest) {
                names.clear();
            }
            fewest = errors;
            std::ranges::copy(named(other), std::back_inserter(names));
        }
    }
    std::ranges::sort(names);
    return names;
}

}  // namespace phpfqn
