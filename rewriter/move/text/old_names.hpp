// How a name in a text, where no resolver looks, relates to what a move renames.
#pragma once

#include <unordered_map>

#include "rewriter/base/renames.hpp"

namespace phpfqn {

enum class Relation : std::uint8_t {
    moving_symbol,
    moving_namespace,     ///< With all that is in it.
    undeclared_name,      ///< It lies in a namespace that moves, but nothing declares it.
    class_and_namespace,  ///< The class stays, and the namespace moves.
    left_namespace,       ///< It stays, and something leaves it.
    parent_namespace,     ///< It stays, and a name directly in it changes.
    outer_namespace,      ///< It stays, and a name deeper in it changes.
    old_short_name,       ///< The end of a symbol's name, whose last segment changes.
    end_of_moving_name,   ///< The end of any other name that changes.
    other_case,           ///< A word that differs from what moves only in its letter case.
};

struct OldName {
    Relation relation = Relation::moving_symbol;
    const Rename* rename = nullptr;
    std::string new_name{};  ///< For what moves.
};

class OldNames {
public:
    OldNames(const Renames& renames, const SymbolIndex& index);

    /// For a name that no separator follows.
    [[nodiscard]] std::optional<OldName> find(std::string_view name) const;

    /// For a name that a separator follows.
    [[nodiscard]] std::optional<OldName> find_prefix(std::string_view name) const;

    /// For a namespace that stays while names in it change.
    [[nodiscard]] std::optional<OldName> find_changed_namespace(std::string_view name) const;

    /// Whether a class moves into or out of the global namespace.
    [[nodiscard]] bool adds_or_removes_namespace() const { return adds_or_removes_namespace_; }

    /// Whether it is a symbol or a namespace that the move concerns.
    [[nodiscard]] bool knows(std::string_view name) const;

private:
    void add_parts_between_underscores(const Rename& rename);
    [[nodiscard]] std::optional<OldName> find_symbol(std::string_view name) const;
    [[nodiscard]] std::optional<OldName> find_namespace(std::string_view name) const;
    [[nodiscard]] std::optional<OldName> find_undeclared(std::string_view name) const;
    [[nodiscard]] std::optional<OldName> find_in_other_case(std::string_view word) const;
    [[nodiscard]] std::optional<OldName> find_end(std::string_view name) const;
    [[nodiscard]] bool is_declared(std::string_view name) const;

    const Renames& renames_;
    const SymbolIndex& index_;
    bool adds_or_removes_namespace_ = false;
    SymbolMap<OldName> changed_namespaces_;
    std::unordered_map<std::string_view, OldName> ends_;  ///< Letter case counts, since these are often plain words.
};

}  // namespace phpfqn
