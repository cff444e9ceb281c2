#include "resolver/rules.hpp"

#include "grammar/blade/directives.hpp"
#include "resolver/reach.hpp"

namespace phpfqn {

Reference Rules::resolve(SymbolKind kind, std::string_view written, Span span, BlockId block) const {
    Reference reference{.span = span, .written = written, .target = {}, .via = {}, .block = block, .kind = kind};
    const std::string_view current = file_.blocks[block].name;
    const Symbol alias = alias_in(kind, written);
    const bool is_bare = alias.name.size() == written.size();
    if (written.starts_with('\\')) {
        reference.target = written.substr(1);
    } else if (!is_bare && is_namespace_relative(written)) {
        reference.rule = Rule::namespace_relative;
        reference.target = file_.arena->join(current, written.substr(relative_prefix.size()));
    } else if (const auto id = import_at(span.begin, block, alias)) {
        const std::string_view imported = file_.imports[*id].target;
        reference.via = id;
        reference.is_import_in_doubt = reach_of(file_, file_.imports[*id], span.begin) == Reach::maybe;
        reference.rule = is_bare ? Rule::imported : Rule::imported_prefix;
        reference.target = is_bare ? imported : file_.arena->join(imported, written.substr(alias.name.size() + 1));
    } else {
        reference.target = file_.arena->join(current, written);
        reference.rule = is_bare ? Rule::unimported_class : Rule::qualified;
        if (is_bare && kind != SymbolKind::class_like) {
            reference.rule = Rule::fallback;
            reference.is_late_bound = !current.empty();
            decide_fallback(reference);
        }
    }
    if (const KeepReason reason = reason_to_keep(reference); reason != KeepReason::none) {
        reference.keep_reason = reason;
    }
    return reference;
}

std::optional<ImportId> Rules::import_at(Offset place, BlockId block, Symbol alias) const {
    std::optional<ImportId> best = file_.find_import(block, alias);
    if (!best) {
        return std::nullopt;
    }
    Reach reach = reach_of(file_, file_.imports[*best], place);
    // Each part of a template may import the name for itself.
    for (ImportId id = *best + 1; reach != Reach::yes && file_.parts != nullptr && id < file_.imports.size(); ++id) {
        const Import& other = file_.imports[id];
        if (Symbol{other.kind, other.alias} == alias && reach_of(file_, other, place) > reach) {
            best = id;
            reach = reach_of(file_, other, place);
        }
    }
    return reach == Reach::no ? std::nullopt : best;
}

void Rules::decide_fallback(Reference& reference) const {
    const Symbol own{reference.kind, reference.target};
    const Symbol global{reference.kind, last_segment(reference.target)};
    if (own.name.size() == global.name.size() ||
        (!file_.hoisted_functions.empty() && file_.hoisted_functions.contains(own))) {
        return;
    }
    const auto leave = [&reference](KeepReason keep_reason) {
        reference.keep_reason = keep_reason;
        reference.is_undecided = true;
    };
    if (index_ == nullptr) {
        leave(KeepReason::not_indexed);
        return;
    }
    if (!index_->is_complete() && !options_.assume_global) {
        leave(KeepReason::partly_indexed);
        return;
    }
    const auto is_sure = [this](const SymbolIndex::Entry& entry) {
        return entry.info.condition == Condition::none ||
               (entry.info.condition == Condition::short_open_tag && options_.short_open_tag);
    };
    const auto is_present = [this](const SymbolIndex::Entry& entry) { return entry.purpose <= options_.purpose; };
    const SymbolIndex::Entry* const own_entry = index_->find(own);
    const SymbolIndex::Entry* const global_entry = index_->find(global);
    if (own_entry == nullptr && !file_.declared.contains(own)) {
        if ((global_entry != nullptr && is_present(*global_entry)) || options_.assume_global) {
            reference.target = global.name;
        } else {
            leave(global_entry == nullptr ? KeepReason::undeclared : KeepReason::only_in_development);
        }
    } else if (global_entry != nullptr) {
        leave(KeepReason::declared_twice);
    } else if (own_entry != nullptr && !is_present(*own_entry)) {
        leave(KeepReason::only_in_development);
    } else if (own_entry != nullptr && !is_sure(*own_entry)) {
        leave(KeepReason::guarded);
    }
}

bool Rules::may_be_annotation(std::string_view class_name) const {
    const SymbolIndex::Entry* const entry =
        index_ == nullptr ? nullptr : index_->find({SymbolKind::class_like, class_name});
    return entry == nullptr || entry->info.is_annotation;
}

bool Rules::may_capture_components(Symbol alias) const {
    if (options_.language != Language::blade || alias.kind != SymbolKind::class_like) {
        return false;
    }
    const std::string prefix = std::string(alias.name) + '\\';
    const auto lies_below = [&prefix](const SymbolIndex::Entry& entry) {
        return !entry.is_built_in && starts_with_ignoring_case(entry.symbol.name, prefix);
    };
    return is_one_of_ignoring_case(alias.name, blade::namespaces_of_compiled_code()) ||
           (index_ != nullptr && std::ranges::any_of(index_->entries(), lies_below));
}

KeepReason Rules::reason_to_keep(const Reference& reference) const {
    if (reference.is_import_in_doubt) {
        return KeepReason::import_in_doubt;
    }
    if (reference.rule == Rule::qualified || reference.rule == Rule::imported_prefix) {
        if (is_operator_keyword(first_segment(reference.written))) {
            return KeepReason::keyword_prefix;
        }
    }
    if (reference.kind == SymbolKind::class_like) {
        return matches_any(options_.keep_classes, {reference.kind, reference.target}) ? KeepReason::kept_class
                                                                                      : KeepReason::none;
    }
    return matches_any(options_.keep, {reference.kind, reference.target}) ? KeepReason::kept_by_option
                                                                          : KeepReason::none;
}

}  // namespace phpfqn
