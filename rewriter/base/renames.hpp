// The old and new names of a move. All apply at once, so a swap is no chain.
#pragma once

#include <deque>
#include <optional>

#include "resolver/index/symbol_index.hpp"

namespace phpfqn {

struct Rename {
    std::optional<SymbolKind> kind;  ///< Without one, a namespace with all below it.
    std::string from;
    std::string to;
};

class Renames {
public:
    /// With a base, these are the exceptions that hold in some files.
    explicit Renames(const Renames* base = nullptr) : base_(base) {}
    Renames(const Renames&) = delete;
    Renames(Renames&&) noexcept = default;
    Renames& operator=(const Renames&) = delete;
    Renames& operator=(Renames&&) noexcept = default;
    ~Renames() = default;

    /// False if the old name has another new one already.
    bool add(Rename rename);

    /// Limits the rename of the namespace above a symbol to the namespaces that hold such symbols of the project.
    void add_own(Symbol symbol);

    /// Makes the rename of a namespace hold for no symbol but those of `add_own`.
    void limit_to_own() { is_limited_to_own_ = true; }

    /// Exempts a symbol from the rename of the namespace above it.
    void keep(Symbol symbol);

    [[nodiscard]] const std::deque<Rename>& all() const { return all_; }

    /// The symbol's own, or else that of the deepest namespace above it.
    [[nodiscard]] const Rename* find(Symbol symbol) const;
    [[nodiscard]] const Rename* find_namespace(std::string_view name) const;

    /// As `find_namespace`, whatever the namespace holds.
    [[nodiscard]] const Rename* find_prefix(std::string_view name) const;

    /// Nothing if it stays.
    [[nodiscard]] std::optional<std::string> new_name(Symbol symbol) const;
    [[nodiscard]] std::optional<std::string> new_namespace(std::string_view name) const;
    [[nodiscard]] std::optional<std::string> new_prefix(std::string_view name) const;

    /// The new name, or else the present one.
    [[nodiscard]] std::string future_of(Symbol symbol) const {
        return new_name(symbol).value_or(std::string(symbol.name));
    }

    /// False for a name that only follows a namespace of the project, which does not declare it.
    [[nodiscard]] bool is_sure_to_move(Symbol symbol) const;

    /// Whether a symbol in or below a namespace is exempt.
    [[nodiscard]] bool keeps_symbols_in(std::string_view name) const;

    /// What an index holds, under the new names.
    [[nodiscard]] SymbolIndex applied_to(const SymbolIndex& index) const;

private:
    void add_with_namespaces(Symbol symbol, SymbolSet& symbols, SymbolSet& namespaces);

    const Renames* base_;
    std::unique_ptr<Arena> arena_ = std::make_unique<Arena>();
    std::deque<Rename> all_;
    SymbolMap<const Rename*> symbols_;
    SymbolMap<const Rename*> namespaces_;
    std::set<const Rename*> limited_;
    SymbolSet own_;
    SymbolSet namespaces_with_own_;
    bool is_limited_to_own_ = false;
    SymbolSet kept_;
    SymbolSet namespaces_with_kept_;
};

/// Namespaces ignore letter case as classes do, so they are stored as such.
constexpr Symbol namespace_key(std::string_view name) { return {SymbolKind::class_like, name}; }

/// Whether a name lies below a namespace, at any depth.
constexpr bool lies_in_namespace(std::string_view name, std::string_view space) {
    return space.empty() || (starts_with_ignoring_case(name, space) && name.substr(space.size()).starts_with('\\'));
}

}  // namespace phpfqn
