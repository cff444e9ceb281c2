#include "rewriter/move/text/old_names.hpp"

namespace phpfqn {
namespace {

Relation relation_of_namespace(std::string_view space, const Rename& rename) {
    if (!lies_in_namespace(rename.to, space)) {
        return Relation::left_namespace;
    }
    return rename.kind && space == namespace_of(rename.from) ? Relation::parent_namespace : Relation::outer_namespace;
}

/// A name in lower case is most likely compared with what `strtolower` returns.
std::string in_case_of(std::string_view written, const Rename& rename, const std::string& new_name) {
    const bool is_lowered = written == lower_case(written) && rename.from != lower_case(rename.from);
    return is_lowered ? lower_case(new_name) : new_name;
}

/// A single word is no name if its letter case differs.
bool may_mean(std::string_view written, const Rename* rename) {
    return rename != nullptr && (is_qualified(written) || first_segment(rename->from) == written);
}

}  // namespace

OldNames::OldNames(const Renames& renames, const SymbolIndex& index) : renames_(renames), index_(index) {
    for (const Rename& rename : renames.all()) {
        const std::string_view from = rename.from;
        for (std::string_view space = namespace_of(from); !space.empty(); space = namespace_of(space)) {
            const OldName name{relation_of_namespace(space, rename), &rename};
            OldName& known = changed_namespaces_.try_emplace(namespace_key(space), name).first->second;
            if (name.relation < known.relation) {
                known = name;
            }
        }
        adds_or_removes_namespace_ |=
            rename.kind == SymbolKind::class_like && is_qualified(from) != is_qualified(rename.to);
        const bool changes_short_name = rename.kind && last_segment(from) != last_segment(rename.to);
        const OldName name{changes_short_name ? Relation::old_short_name : Relation::end_of_moving_name, &rename};
        ends_.try_emplace(from, name);
        for (std::string_view end = from; is_qualified(end);) {
            end.remove_prefix(first_segment(end).size() + 1);
            ends_.try_emplace(end, name);
        }
        if (rename.kind == SymbolKind::class_like && !is_qualified(from)) {
            add_parts_between_underscores(rename);
        }
    }
}

/// Old code has underscores for namespaces, as in `'Acme_Driver_' . $name`.
void OldNames::add_parts_between_underscores(const Rename& rename) {
    const std::string_view from = rename.from;
    for (std::size_t at = from.find('_', 1); at != std::string_view::npos; at = from.find('_', at + 1)) {
        const std::string_view prefix = from.substr(0, at + 1);
        const bool stays_under_it = rename.to.starts_with(prefix);
        ends_.try_emplace(prefix,
                          OldName{stays_under_it ? Relation::parent_namespace : Relation::left_namespace, &rename});
        if (from.substr(at + 1) != last_segment(rename.to)) {
            ends_.try_emplace(from.substr(at + 1), OldName{Relation::end_of_moving_name, &rename});
        }
    }
}

bool OldNames::is_declared(std::string_view name) const {
    return std::ranges::any_of(symbol_kinds, [&](SymbolKind kind) { return index_.find({kind, name}) != nullptr; });
}

std::optional<OldName> OldNames::find_symbol(std::string_view name) const {
    std::optional<OldName> found;
    for (const SymbolKind kind : symbol_kinds) {
        const Rename* const rename = renames_.find({kind, name});
        if (may_mean(name, rename) && renames_.is_sure_to_move({kind, name}) && (!found || rename->kind)) {
            found = {Relation::moving_symbol, rename,
                     in_case_of(name, *rename, renames_.new_name({kind, name}).value_or(""))};
        }
    }
    return found;
}

std::optional<OldName> OldNames::find_namespace(std::string_view name) const {
    const Rename* const rename = renames_.find_namespace(name);
    if (!may_mean(name, rename)) {
        return std::nullopt;
    }
    if (renames_.keeps_symbols_in(name)) {
        return OldName{Relation::left_namespace, rename};
    }
    return OldName{Relation::moving_namespace, rename,
                   in_case_of(name, *rename, renames_.new_namespace(name).value_or(""))};
}

std::optional<OldName> OldNames::find_changed_namespace(std::string_view name) const {
    const auto found = changed_namespaces_.find(namespace_key(name));
    const bool is_found = found != changed_namespaces_.end() && may_mean(name, found->second.rename);
    return is_found ? std::optional(found->second) : std::nullopt;
}

std::optional<OldName> OldNames::find_undeclared(std::string_view name) const {
    const Rename* const rename = renames_.find_prefix(namespace_of(name));
    const bool is_of_dependency = renames_.keeps_symbols_in(name);
    return rename != nullptr && !is_of_dependency ? std::optional(OldName{Relation::undeclared_name, rename})
                                                  : std::nullopt;
}

std::optional<OldName> OldNames::find_in_other_case(std::string_view word) const {
    for (const SymbolKind kind : {SymbolKind::class_like, SymbolKind::function}) {
        if (const Rename* const rename = renames_.find({kind, word})) {
            return OldName{Relation::other_case, rename, rename->to};
        }
    }
    return std::nullopt;
}

/// `Admin\Users` may be relative to some namespace if `App\Admin\Users` moves, or all of `App\Admin`.
std::optional<OldName> OldNames::find_end(std::string_view name) const {
    for (std::string_view start = name; !start.empty(); start = namespace_of(start)) {
        if (const auto end = ends_.find(start); end != ends_.end() && (start == name || !end->second.rename->kind)) {
            return end->second;
        }
    }
    return std::nullopt;
}

std::optional<OldName> OldNames::find(std::string_view name) const {
    if (!is_qualified(name)) {
        const std::optional<OldName> end = find_end(name);
        if (!end) {
            return find_in_other_case(name);
        }
        return end->rename->kind && end->rename->from == name ? find_symbol(name) : end;
    }
    if (std::optional<OldName> symbol = find_symbol(name)) {
        return symbol;
    }
    std::optional<OldName> space = find_namespace(name);
    if (is_declared(name)) {
        return space ? std::optional(OldName{Relation::class_and_namespace, space->rename}) : std::nullopt;
    }
    for (const auto find_next : {&OldNames::find_changed_namespace, &OldNames::find_undeclared, &OldNames::find_end}) {
        if (!space) {
            space = (this->*find_next)(name);
        }
    }
    return space;
}

std::optional<OldName> OldNames::find_prefix(std::string_view name) const {
    if (std::optional<OldName> space = find_namespace(name)) {
        return space;
    }
    if (std::optional<OldName> space = find_changed_namespace(name)) {
        return space;
    }
    if (const Rename* const rename = name == lower_case(name) ? renames_.find_namespace(name) : nullptr) {
        return OldName{Relation::other_case, rename};
    }
    return find(name);
}

bool OldNames::knows(std::string_view name) const {
    return find_symbol(name) || find_namespace(name) || find_changed_namespace(name);
}

}  // namespace phpfqn
