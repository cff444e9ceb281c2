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
    Renames() = default;
    Renames(const Renames&) = delete;
    Renames(Renames&&) noexcept = default;
    Renames& operator=(const Renames&) = delete;
    Renames& operator=(Renames&&) noexcept = default;
    ~Renames() = default;

    /// False if the old name has another new one already.
    bool add(Rename rename);

    [[nodiscard]] const std::deque<Rename>& all() const { return all_; }

    /// The symbol's own, or else that of the deepest namespace above it.
    [[nodiscard]] const Rename* find(Symbol symbol) const;
    [[nodiscard]] const Rename* find_namespace(std::string_view name) const;

    /// Nothing if it stays.
    [[nodiscard]] std::optional<std::string> new_name(Symbol symbol) const;
    [[nodiscard]] std::optional<std::string> new_namespace(std::string_view name) const;

    /// The index as it will be.
    [[nodiscard]] SymbolIndex applied_to(const SymbolIndex& index) const;

private:
    std::deque<Rename> all_;
    SymbolMap<const Rename*> symbols_;
    SymbolMap<const Rename*> namespaces_;
};

}  // namespace phpfqn
