#include "rewriter/move/names/planner.hpp"

#include <fmt/format.h>

#include "resolver/inlined_calls.hpp"
#include "rewriter/move/names/aliases.hpp"
#include "rewriter/move/names/declarations.hpp"
#include "rewriter/move/names/imports.hpp"
#include "rewriter/move/names/retarget.hpp"
#include "rewriter/move/text/computed.hpp"
#include "rewriter/move/text/texts.hpp"
#include "rewriter/pipeline/rewrite.hpp"
#include "rewriter/spelling/import_statuses.hpp"
#include "rewriter/spelling/shorten.hpp"

namespace phpfqn {
namespace {

/// A partly qualified name stays so if its import, or its namespace, still lies above its target.
std::optional<Spelling> partly_qualified(const Reference& name, const PlanContext& context) {
    const ResolvedFile& file = context.file;
    const std::string_view above = name.via ? file.imports[*name.via].target : file.blocks[name.block].name;
    if (above.empty() || !name.target.starts_with(above) || !name.target.substr(above.size()).starts_with('\\')) {
        return std::nullopt;
    }
    const std::string_view rest = name.target.substr(above.size() + 1);
    const std::string_view start = name.rule == Rule::namespace_relative ? first_segment(name.written) : "";
    const std::string_view text = file.arena->join(name.via ? file.imports[*name.via].alias : start, rest);
    const Reference meant = context.rules.resolve(name.kind, text, name.span, name.block);
    return meant.target == name.target && !meant.is_undecided && !meant.is_import_in_doubt
               ? std::optional(Spelling{text, meant.via})
               : std::nullopt;
}

/// Outside a namespace `App\Thing` is a full name too, and a global function is called so from anywhere.
Spelling full_without_backslash(const Reference& name, const PlanContext& context) {
    const Reference meant = context.rules.resolve(name.kind, name.target, name.span, name.block);
    const bool is_plain = meant.target == name.target && !meant.via && !meant.is_undecided;
    return {is_plain ? name.target : context.file.arena->concat("\\", name.target), {}};
}

/// Each name keeps its text if that has the wanted target, and else its form. Returns those that were short.
ReferenceIds keep_forms(Plan& plan, const PlanContext& context, std::span<const Reference> as_it_will_be,
                        std::optional<Offset> new_namespace) {
    ReferenceIds pending;
    for (const Reference& name : context.file.references) {
        const Reference& now = as_it_will_be[plan.spellings.size()];
        const bool loses_inlining =
            concerns_inlining(now.keep_reason) && now.rule == Rule::fallback && !concerns_inlining(name.keep_reason);
        std::optional<Spelling> spelling;
        if (name.keep_reason == KeepReason::left_as_prose ||
            (name.rule == Rule::fully_qualified && !name.written.starts_with('\\'))) {
            spelling = {name.target, {}};
        } else if (name.span.begin < new_namespace.value_or(0) && !name.is_retargeted) {
            spelling = {name.written, {}};
        } else if (name.span.begin < new_namespace.value_or(0) ||
                   (now.is_import_in_doubt && (!name.is_import_in_doubt || context.file.may_hide_imports))) {
            spelling = {context.file.arena->concat("\\", name.target), {}};
        } else if (are_same_name(name.kind, now.target, name.target) && now.is_undecided == name.is_undecided &&
                   !loses_inlining) {
            spelling = {name.written, now.via};
        } else if ((name.rule == Rule::qualified && context.file.blocks[name.block].name.empty()) ||
                   (name.rule == Rule::fallback && name.is_retargeted && !is_qualified(name.target))) {
            spelling = full_without_backslash(name, context);
        } else if (is_qualified(name.written) && name.rule != Rule::fully_qualified) {
            spelling = partly_qualified(name, context);
        }
        const bool is_captured_global =
            name.rule == Rule::fallback && !is_qualified(name.target) && !name.is_retargeted;
        if (!spelling && name.rule != Rule::fully_qualified && !is_captured_global) {
            pending.push_back(plan.spellings.size());
        }
        plan.spellings.push_back(spelling.value_or(Spelling{context.file.arena->concat("\\", name.target), {}}));
    }
    return pending;
}

/// Of the imports that a rewrite would remove, only those go that the move has made needless.
void drop_obsolete_imports(Plan& plan, const PlanContext& context, const std::vector<bool>& were_redundant) {
    Plan tidy = plan;
    ImportStatuses(plan, context).decide(tidy);
    for (ImportId id = 0; id < were_redundant.size(); ++id) {
        const bool is_redundant = repeats_default(plan.imports[id], context.file.blocks[plan.imports[id].block].name);
        if (tidy.statuses[id] == ImportStatus::obsolete ||
            (!tidy.survives(id) && is_redundant && !were_redundant[id])) {
            plan.statuses[id] = is_redundant ? ImportStatus::redundant : ImportStatus::obsolete;
        }
    }
}

/// What each name would mean if only the imports and the declarations changed.
std::vector<Reference> resolve_unchanged(const SyntaxTree& tree, ResolvedFile& file, const Rules& rules) {
    std::vector<Reference> names;
    names.reserve(file.references.size());
    for (const Reference& name : file.references) {
        names.push_back(rules.resolve(name.kind, name.written, name.span, name.block));
    }
    std::swap(names, file.references);
    keep_inlined_calls(tree, *rules.index(), rules.options(), file);
    std::swap(names, file.references);
    return names;
}

/// The tree knows nothing of `define`, whose argument is a string.
void check_defines(std::string_view source, const MoveContext& context, const MoveResult& result) {
    const std::vector<Declaration> before = scan_declarations(source);
    const std::vector<Declaration> after = scan_declarations(apply_edits(source, result.changes.edits));
    for (std::size_t i = 0; i < before.size(); ++i) {
        const std::string wanted = context.renames.future_of({before[i].kind, before[i].name});
        if (before[i].kind == SymbolKind::constant &&
            (i >= after.size() || !equals_ignoring_case(after[i].name, wanted))) {
            throw SourceError(fmt::format(
                "{} is defined in a way that a move cannot follow; write its name as one string", before[i].name));
        }
    }
}

/// PHP does not compile `A|A`, or `implements A, A`.
void refuse_repeated_types(const SyntaxTree& tree, const ResolvedFile& file, const Renames& renames) {
    std::map<std::string, std::string_view> old_names;  // Of one list, by their new names in lower case.
    const Reference* previous = nullptr;
    for (const Reference& name : file.references) {
        if (name.origin != Origin::code ||
            (name.place != NodeKind::type_name && name.place != NodeKind::interface_name)) {
            continue;
        }
        const std::string_view between = previous == nullptr ? "$" : tree.text({previous->span.end, name.span.begin});
        if (between.find_first_of("${};=:") != std::string_view::npos) {
            old_names.clear();
        }
        previous = &name;
        const std::string future = renames.future_of({name.kind, name.target});
        if (const std::string_view first = old_names.try_emplace(lower_case(future), name.target).first->second;
            !equals_ignoring_case(first, name.target)) {
            throw SourceError(name.span.begin,
                              fmt::format("{} and {} would both be {} here, which PHP refuses; remove one", first,
                                          name.target, future));
        }
    }
}

/// A call that goes to a function of PHP must not be inlined where that would show. So it is written bare, if it can
/// be.
void keep_calls_late_bound(Plan& plan, ReferenceIds& pending, const PlanContext& context) {
    if (std::ranges::none_of(context.file.references, [](const Reference& name) {
            return name.is_retargeted && name.kind == SymbolKind::function;
        })) {
        return;
    }
    ResolvedFile file = context.file;
    std::erase_if(file.references, [](const Reference& name) { return name.origin == Origin::phpdoc; });
    keep_inlined_calls(context.layout.tree(), *context.rules.index(), context.options.resolve, file);
    for (std::size_t i = 0; i < plan.spellings.size(); ++i) {
        const Reference& name = context.file.references[i];
        if (name.is_retargeted && std::ranges::any_of(file.references_in(name.span), &Reference::inlining_shows)) {
            const Reference bare = context.rules.resolve(name.kind, name.target, name.span, name.block);
            if (!bare.is_late_bound || bare.target != name.target) {
                throw SourceError(
                    name.span.begin,
                    fmt::format("PHP would inline a call of {} here, and it would behave differently", name.target));
            }
            plan.spellings[i] = {name.target, {}};
            std::erase(pending, i);
        }
    }
}

Plan plan_move(WorkingCopy& copy, const MoveContext& context, MoveResult& result) {
    const SyntaxTree& tree = copy.file.tree();
    const Layout& layout = copy.file.layout();
    ResolvedFile& file = copy.names_to_change();
    const std::vector<std::string_view> namespaces = move_declarations(layout, file, context, result);
    const std::vector<Literal> literals = literals_in(tree, layout.tokens());
    for (const ImportStatement& statement : file.import_statements) {
        if (statement.is_directive) {
            result.settled.push_back(statement.span);
        }
    }
    keep_aliases(layout, file, context, result);
    move_computed(tree, file, layout.tokens(), namespaces, context, result);
    move_in_text(tree.source, text_context_in_php(layout, file, literals), context, result);
    const auto is_define = [](const Reference& name) {
        return equals_ignoring_case(last_segment(name.target), "define");
    };
    if (tree.language == Language::php && std::ranges::any_of(file.references, is_define)) {
        check_defines(tree.source, context, result);
    }

    std::vector<bool> were_redundant;
    were_redundant.reserve(file.imports.size());
    for (const Import& import : file.imports) {
        were_redundant.push_back(repeats_default(import, file.blocks[import.block].name));
    }
    refuse_repeated_types(tree, file, context.renames);
    retarget(file, namespaces, context, result);
    Plan plan = move_imports(layout, file, context, result);
    plan.other_changes = std::move(result.changes);
    plan.code_of_name_changes = Code::moved_name;
    copy.intent = std::move(result.intent);
    copy.intent.renames = &context.renames;
    copy.intent.index_after = &context.future_index;

    const Rules rules(file, &context.future_index, context.options.resolve);
    const PlanContext planning{layout, file, rules, context.options};
    ReferenceIds pending = keep_forms(plan, planning, resolve_unchanged(tree, file, rules), result.new_namespace);
    keep_calls_late_bound(plan, pending, planning);
    shorten_through_imports(pending, plan, planning);
    drop_obsolete_imports(plan, planning, were_redundant);
    shorten_freely(pending, plan, planning);
    std::erase_if(pending, [&file](std::size_t i) { return is_qualified(file.references[i].written); });
    restore_forms(pending, plan, planning);
    return plan;
}

MoveResult list_uses(const SourceFile& file, std::string_view state, const MoveContext& context) {
    MoveResult result = list_in_text(file.text(), context);
    // The search of the text has found the names that are written in full.
    for (const Reference& name : file.names().references) {
        const Rename* const rename = context.renames.find({name.kind, name.target});
        const bool is_sure = name.origin == Origin::code ? !name.is_undecided : name.keep_reason == KeepReason::none;
        if (rename != nullptr && is_sure && !name.via && !name.written.ends_with(name.target)) {
            result.used_renames.insert(rename);
            result.warn(Code::left_name, name.span.begin, fmt::format("{} was left as it is", name.target));
        }
    }
    for (Diagnostic& each : result.warnings) {
        each.message = fmt::format("the file is {}, so {}", state, each.message);
    }
    return result;
}

MoveResult list_uses_in_skipped_file(const SourceFile& file, SkipReason reason, const MoveContext& context) {
    if (reason == SkipReason::ambiguous) {
        throw SourceError(fmt::format("the file may name what moves, but {}", explain(file.names().keep_reason)));
    }
    const std::string_view state =
        reason == SkipReason::signed_archive ? "a signed archive" : "marked phpfqn:skip-file";
    if (std::ranges::any_of(file.names().declared,
                            [&](Symbol each) { return context.renames.find(each) != nullptr; })) {
        throw SourceError(fmt::format("the file declares what moves, but is {}", state));
    }
    return list_uses(file, state, context);
}

}  // namespace

RewriteOptions options_for_move(const RewriteOptions& configured) {
    RewriteOptions options{.no_blank_between_kinds = configured.no_blank_between_kinds,
                           .kind_order = configured.kind_order,
                           .sort = configured.sort};
    options.resolve = {.language = configured.resolve.language,
                       .short_open_tag = configured.resolve.short_open_tag,
                       .is_for_move = true,
                       .purpose = configured.resolve.purpose,
                       .keep = {}};
    return options;
}

MoveResult list_in_text(std::string_view source, const MoveContext& context) {
    MoveResult result;
    move_in_text(source, TextKind::unknown, DataFormat::other, context, result);
    return result;
}

MoveResult move_in_php(std::string_view source, const MoveContext& context) {
    std::optional<SourceFile> file;
    try {
        file.emplace(source, &context.index, context.options);
    } catch (const SourceError&) {
        // A fixture that is broken on purpose has no tree in which to look for the comment.
        if (!has(source, skip_marker)) {
            throw;
        }
        return list_in_text(source, context);
    }
    if (const std::optional<SkipReason> reason = file->skip_reason()) {
        return list_uses_in_skipped_file(*file, *reason, context);
    }
    MoveResult result;
    const Rewrite rewrite(*file, [&](WorkingCopy& each) { return plan_move(each, context, result); });
    result.text = rewrite.result();
    result.changes = rewrite.changes();
    result.changes.keep_in(*result.arena);
    return result;
}

MoveResult list_uses_in_php(std::string_view source, std::string_view state, const MoveContext& context) {
    try {
        return list_uses(SourceFile(source, &context.index, context.options), state, context);
    } catch (const SourceError&) {
        return list_in_text(source, context);
    }
}

}  // namespace phpfqn
