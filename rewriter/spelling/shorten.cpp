#include "rewriter/spelling/shorten.hpp"

#include "grammar/phpdoc/doc_names.hpp"
#include "resolver/reach.hpp"
#include "rewriter/imports/place.hpp"
#include "rewriter/spelling/alias_table.hpp"

namespace phpfqn {
namespace {

/// `@see f()` without an import may well mean a method.
bool is_call_in_phpdoc(const Reference& name) {
    return name.origin == Origin::phpdoc && name.kind != SymbolKind::class_like;
}

bool is_same_target(const Import& import, std::string_view target) {
    return are_same_name(import.kind, import.target, target);
}

/// Shortens one reference at a time. Each method writes a spelling into the plan, or else records a KeepReason.
class Shortener {
public:
    Shortener(Plan& plan, const PlanContext& context)
        : plan_(plan),
          context_(context),
          file_(context.file),
          aliases_(plan, context.file),
          misreadings_(context.layout, context.file, context.rules) {}

    bool through_import(std::size_t i) {
        const Reference& name = file_.references[i];
        return any_import_of({name.kind, name.target}, name, [&](ImportId id) { return write_through(i, id); });
    }

    bool through_used_prefix(std::size_t i) {
        const Reference& name = file_.references[i];
        const auto through_it = [&](ImportId id) { return aliases_.is_prefix(id) && write_through(i, id); };
        for (std::string_view prefix = namespace_of(name.target); !prefix.empty(); prefix = namespace_of(prefix)) {
            if (!is_call_in_phpdoc(name) && any_import_of({SymbolKind::class_like, prefix}, name, through_it)) {
                return true;
            }
        }
        return false;
    }

    bool through_chosen_import(std::size_t i) {
        const Reference& name = file_.references[i];
        const ChosenImport* const chosen = chosen_import_for(name, context_);
        if (chosen == nullptr || is_call_in_phpdoc(name)) {
            return false;
        }
        const Symbol target{SymbolKind::class_like, chosen->target};
        const auto through_it = [&](ImportId id) {
            if (plan_.imports[id].alias != chosen->alias) {
                return false;
            }
            // An import that was to go stays after all, but only if the name can be written through it.
            const ImportStatus status = plan_.statuses[id];
            if (!plan_.survives(id)) {
                plan_.statuses[id] = ImportStatus::stays;
            }
            if (write_through(i, id)) {
                return true;
            }
            plan_.statuses[id] = status;
            return false;
        };
        const std::string_view text = file_.arena->concat(chosen->alias, name.target.substr(target.name.size()));
        return any_import_of(target, name, through_it) ||
               (can_write(i, text) && add_import(i, target, chosen->alias) && any_import_of(target, name, through_it));
    }

    bool as_written(std::size_t i) {
        const Reference& name = file_.references[i];
        const Symbol written = alias_in(name.kind, name.written);
        const Symbol target{written.kind,
                            name.target.substr(0, name.target.size() + written.name.size() - name.written.size())};
        const std::string_view alias =
            equals_ignoring_case(written.name, last_segment(target.name)) ? last_segment(target.name) : written.name;
        const auto through_it = [&](ImportId id) {
            return plan_.survives(id) && plan_.imports[id].alias == alias && write_through(i, id);
        };
        return any_import_of(target, name, through_it) ||
               (add_import(i, target, alias) && any_import_of(target, name, through_it));
    }

    [[nodiscard]] bool is_in_own_namespace(std::size_t i) const {
        const Reference& name = file_.references[i];
        return namespace_of(name.target) == file_.blocks[name.block].name && !is_call_in_phpdoc(name);
    }

    bool as_bare_name(std::size_t i) {
        const Reference& name = file_.references[i];
        const std::string_view bare = last_segment(name.target);
        if (aliases_.is_imported(name.block, {name.kind, bare})) {
            return refuse(i, KeepReason::taken);
        }
        // Tools disagree on the names in a comment above the `namespace` statement.
        if (name.origin == Origin::phpdoc && name.block == 0 && file_.blocks.size() > 1) {
            return refuse(i, KeepReason::above_imports);
        }
        return is_meant_by_bare_name(name, context_) ? write(i, bare, std::nullopt) : refuse(i, KeepReason::unproven);
    }

    bool through_new_import(std::size_t i) {
        const Reference& name = file_.references[i];
        const std::string_view alias = last_segment(name.target);
        const std::string_view current = file_.blocks[name.block].name;
        const bool would_change_nothing =
            namespace_of(name.target) == current && (name.kind == SymbolKind::class_like || current.empty());
        if (would_change_nothing || is_call_in_phpdoc(name) || !can_write(i, alias)) {
            return false;
        }
        // PHP reserves some words only for types that it may get, so they are harmless in any other place.
        const bool is_reserved_here =
            is_soft_reserved(alias) && (name.origin == Origin::phpdoc || name.place == NodeKind::type_name ||
                                        name.kind != SymbolKind::class_like || !is_pseudo_type(lower_case(alias)));
        // To PHP 7, `use\A` opens an import of its own.
        if (is_reserved_here || is_namespace_relative(name.target) || first_segment(name.target) == "use") {
            return refuse(i, KeepReason::reserved);
        }
        if (const auto imports = aliases_.imports_of(name.block, {name.kind, name.target});
            std::ranges::any_of(imports, [&](ImportId id) {
                return plan_.survives(id) && !is_same_target(plan_.imports[id], name.target);
            })) {
            return refuse(i, KeepReason::other_case);
        }
        const std::string_view target = name.kind == SymbolKind::function ? usual_spelling(name.target) : name.target;
        return add_import(i, {name.kind, target}, last_segment(target)) && through_import(i);
    }

private:
    /// The letter case in which to import a function: the declared one, else lower case, else that of the first call.
    std::string_view usual_spelling(std::string_view function) {
        if (usual_spellings_.empty()) {
            const auto rank = [this](std::string_view target) {
                const SymbolIndex* const index = context_.rules.index();
                const SymbolIndex::Entry* const entry =
                    index == nullptr ? nullptr : index->find({SymbolKind::function, target});
                return std::pair(entry != nullptr && entry->symbol.name == target,
                                 last_segment(target) == lower_case(last_segment(target)));
            };
            for (const Reference& each : file_.references) {
                if (each.kind == SymbolKind::function) {
                    std::string_view& usual =
                        usual_spellings_.try_emplace({each.kind, each.target}, each.target).first->second;
                    if (usual != each.target && rank(each.target) > rank(usual)) {
                        usual = each.target;
                    }
                }
            }
        }
        return usual_spellings_.at({SymbolKind::function, function});
    }

    bool refuse(std::size_t i, KeepReason keep_reason) {
        plan_.spellings[i].keep_reason = keep_reason;
        return false;
    }

    bool can_write(std::size_t i, std::string_view text) {
        const Reference& name = file_.references[i];
        if (const KeepReason keep_reason = misreadings_.reason_against(text, name); keep_reason != KeepReason::none) {
            return refuse(i, keep_reason);
        }
        const auto is_imported_as = [&](SymbolKind kind) {
            return kind != name.kind && aliases_.is_imported(name.block, {kind, text});
        };
        return !name.takes_any_import || std::ranges::none_of(symbol_kinds, is_imported_as) ||
               refuse(i, KeepReason::taken);
    }

    bool write(std::size_t i, std::string_view text, std::optional<ImportId> via) {
        if (!can_write(i, text)) {
            return false;
        }
        plan_.spellings[i] = {.text = text, .via = via};
        aliases_.note_spelling(i);
        return true;
    }

    bool write_through(std::size_t i, ImportId id) {
        const Import& import = plan_.imports[id];
        const std::string_view rest = file_.references[i].target.substr(import.target.size());
        // A call that has the short name already keeps its letter case.
        if (const Reference& name = file_.references[i];
            name.kind == SymbolKind::function && rest.empty() && equals_ignoring_case(name.written, import.alias)) {
            return write(i, name.written, id);
        }
        return write(i, rest.empty() ? import.alias : file_.arena->concat(import.alias, rest), id);
    }

    /// Tries the imports of exactly this name that apply at a reference.
    bool any_import_of(Symbol target, const Reference& name, auto attempt) {
        return std::ranges::any_of(aliases_.imports_of(name.block, target), [&](ImportId id) {
            return is_same_target(plan_.imports[id], target.name) &&
                   may_rely_on(file_, plan_.imports[id], name.span.begin) && attempt(id);
        });
    }

    bool add_import(std::size_t i, Symbol target, std::string_view alias) {
        const Reference& name = file_.references[i];
        // If a repair or a move needs this import for the name as written, the word means the same in comments.
        const bool is_meant_by_comments = (name.is_retargeted || plan_.editing == ImportEditing::preserve) &&
                                          equals_ignoring_case(first_segment(name.written), alias);
        const bool replaces_import = name.via && plan_.imports[*name.via].target == target.name;
        if (context_.options.no_new_imports && !replaces_import) {
            return refuse(i, KeepReason::no_new_imports);
        }
        if (aliases_.is_taken(name.block, {target.kind, alias}, target.name) ||
            context_.rules.may_capture_components({target.kind, alias}) ||
            (!is_meant_by_comments && aliases_.is_loose_word(name.block, {target.kind, alias}))) {
            return refuse(i, KeepReason::taken);
        }
        if (aliases_.is_tag({target.kind, alias}) && context_.rules.may_be_annotation(target.name)) {
            return refuse(i, KeepReason::tag);
        }
        if (!plan_.insertion_points.contains(name.block)) {
            plan_.insertion_points[name.block] = find_insertion_point(name.block, plan_, file_, context_.layout);
        }
        const std::optional<InsertionPoint>& point = plan_.insertion_points[name.block];
        // Only recent releases of Laravel take a function or a constant in `@use`.
        if (!point ||
            (target.kind != SymbolKind::class_like && point->run && plan_.runs[*point->run].has_directives())) {
            return refuse(i, KeepReason::no_place);
        }
        const Import import{.kind = target.kind,
                            .target = target.name,
                            .alias = alias,
                            .item = name.span,
                            .name = {},
                            .statement = point->run ? plan_.runs[*point->run].statements.back().span : Span{},
                            .from = point->offset,
                            .block = name.block};
        if (!may_rely_on(file_, import, name.span.begin)) {
            return refuse(i, name.span.begin < point->offset ? KeepReason::above_imports : KeepReason::other_part);
        }
        if (would_hide_imports(file_, import) || freedom_of_imports(file_) != ImportFreedom::all) {
            return refuse(i, KeepReason::no_place);
        }
        plan_.imports.push_back(import);
        plan_.statuses.push_back(ImportStatus::added);
        aliases_.note_import(static_cast<ImportId>(plan_.imports.size() - 1));
        return true;
    }

    Plan& plan_;
    const PlanContext& context_;
    const ResolvedFile& file_;
    AliasTable aliases_;
    Misreadings misreadings_;
    SymbolMap<std::string_view> usual_spellings_;
};

}  // namespace

bool is_meant_by_bare_name(const Reference& name, const PlanContext& context) {
    Reference bare = name;
    bare.target = context.file.arena->join(context.file.blocks[name.block].name, last_segment(name.target));
    if (name.kind != SymbolKind::class_like) {
        context.rules.decide_fallback(bare);
    }
    return !bare.is_undecided && bare.target == name.target;
}

void shorten_through_imports(ReferenceIds& pending, Plan& plan, const PlanContext& context) {
    Shortener shortener(plan, context);
    std::erase_if(pending, [&shortener](std::size_t i) { return shortener.through_import(i); });
}

void shorten_outside_chosen_imports(ReferenceIds& pending, Plan& plan, const PlanContext& context) {
    Shortener shortener(plan, context);
    std::erase_if(pending, [&](std::size_t i) {
        return shortener.through_import(i) && chosen_import_for(context.file.references[i], context) == nullptr;
    });
}

bool shorten_through_chosen_imports(ReferenceIds& pending, Plan& plan, const PlanContext& context) {
    Shortener shortener(plan, context);
    return std::erase_if(pending, [&shortener](std::size_t i) { return shortener.through_chosen_import(i); }) > 0;
}

void restore_forms(ReferenceIds& pending, Plan& plan, const PlanContext& context) {
    if (!pending.empty()) {
        Shortener shortener(plan, context);
        std::erase_if(pending, [&shortener](std::size_t i) { return shortener.as_written(i); });
    }
}

void shorten_to_bare_names(ReferenceIds& pending, Plan& plan, const PlanContext& context) {
    if (!pending.empty()) {
        Shortener shortener(plan, context);
        std::erase_if(pending, [&shortener](std::size_t i) { return shortener.as_bare_name(i); });
    }
}

bool shorten_freely(ReferenceIds& pending, Plan& plan, const PlanContext& context) {
    Shortener shortener(plan, context);
    const std::size_t count = std::erase_if(pending, [&](std::size_t i) {
        return shortener.through_import(i) || (!context.options.shorten_partial && shortener.through_used_prefix(i)) ||
               (shortener.is_in_own_namespace(i) && shortener.as_bare_name(i)) || shortener.through_new_import(i);
    });
    // An import that a later reference added may serve an earlier one.
    std::erase_if(pending, [&shortener](std::size_t i) { return shortener.through_import(i); });
    return count > 0;
}

}  // namespace phpfqn
