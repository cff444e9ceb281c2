#include "resolver/index/catalog.hpp"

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

/// Each typing error adds or removes at most one letter.
bool has_at_most_two(std::uint32_t letters) {
    letters &= letters - 1;
    return (letters & (letters - 1)) == 0;
}

}  // namespace

void Catalog::add_symbol(Symbol symbol) {
    const Symbol short_name{symbol.kind, last_segment(symbol.name)};
    auto& names = by_short_name_[short_name];
    if (names.empty()) {
        ShortNames& alike = by_kind_and_size_[{symbol.kind, short_name.name.size()}];
        alike.names.push_back(short_name.name);
        alike.letters.push_back(letters_of(short_name.name));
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
    const auto end = by_kind_and_size_.upper_bound({short_name.kind, size + fewest});
    for (auto alike = by_kind_and_size_.lower_bound({short_name.kind, size - fewest}); alike != end; ++alike) {
        const auto& [others, their_letters] = alike->second;
        for (std::size_t i = 0; i < others.size(); ++i) {
            if (!has_at_most_two(letters & ~their_letters[i]) || !has_at_most_two(their_letters[i] & ~letters) ||
                !is_within(fewest, short_name.name, others[i])) {
                continue;
            }
            if (const std::size_t errors = edit_distance(short_name.name, others[i]); errors < fewest) {
                names.clear();
                fewest = errors;
            }
            std::ranges::copy(named({short_name.kind, others[i]}), std::back_inserter(names));
        }
    }
    std::ranges::sort(names);
    return names;
}

}  // namespace phpfqn
