#include "rewriter/move_file.hpp"

#include <fmt/format.h>

#include "grammar/php/parser.hpp"
#include "resolver/inlined_calls.hpp"
#include "rewriter/move/computed.hpp"
#include "rewriter/move/declarations.hpp"
#include "rewriter/move/imports.hpp"
#include "rewriter/move/retarget.hpp"
#include "rewriter/move/sections.hpp"
#include "rewriter/move/texts.hpp"
#include "rewriter/spelling/import_statuses.hpp"
#include "rewriter/spelling/shorten.hpp"
#include "rewriter/verify.hpp"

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
    return meant.target == name.target && !meant.is_undecided ? std::optional(Spelling{text, meant.via}) : std::nullopt;
}

/// Outside a namespace `App\Thing` is a full name too, and a global function is called so from anywhere.
Spelling full_without_backslash(const Reference& name, const PlanContext& context) {
    const Reference meant = context.rules.resolve(name.kind, name.target, name.span, name.block);
    const bool is_plain = meant.target == name.target && !meant.via && !meant.is_undecided;
    return {is_plain ? name.target : context.file.arena->concat("\\", name.target), {}};
}

/// Each name keeps its text if that has the wanted target, and else its form. Returns those that were short.
ReferenceIds keep_forms(Plan& plan, const PlanContext& context, std::span<const Reference> as_it_will_be) {
    ReferenceIds pending;
    for (const Reference& name : context.file.references) {
        const Reference& now = as_it_will_be[plan.spellings.size()];
        const bool loses_inlining =
            concerns_inlining(now.keep_reason) && now.rule == Rule::fallback && !concerns_inlining(name.keep_reason);
        std::optional<Spelling> spelling;
        if (name.keep_reason == KeepReason::left_as_prose) {
            spelling = {name.target, {}};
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
    ImportStatuses(plan, context.file, context.options).decide(tidy);
    for (ImportId id = 0; id < were_redundant.size(); ++id) {
        const bool is_redundant = repeats_default(plan.imports[id], context.file.blocks[plan.imports[id].block].name);
        if (tidy.statuses[id] == ImportStatus::obsolete ||
            (!tidy.survives(id) && is_redundant && !were_redundant[id])) {
            plan.statuses[id] = is_redundant ? ImportStatus::redundant : ImportStatus::obsolete;
        }
    }
}

/// What each name would mean if only the imports and the declarations changed.
std::vector<Reference> resolve_unchanged(const SyntaxTree& tree, ResolvedFile& file, const Rules& rules,
                                         const SymbolIndex& index) {
    std::vector<Reference> names;
    names.reserve(file.references.size());
    for (const Reference& name : file.references) {
        names.push_back(rules.resolve(name.kind, name.written, name.span, name.block));
    }
    std::swap(names, file.references);
    hold_inlined_calls(tree, index, file);
    std::swap(names, file.references);
    return names;
}

/// A new namespace and a first import want the same place, in this order.
void join_insertions(std::size_t first_import_edit, MoveResult& result) {
    const std::span<Edit> edits = result.changes.edits;
    for (Edit& above : edits.first(first_import_edit)) {
        for (Edit& below : edits.subspan(first_import_edit)) {
            if (above.span.empty() && above.span == below.span) {
                below.text = result.arena->concat(above.text, below.text.substr(below.text.find_first_not_of("\r\n")));
                above = {{0, 0}, {}};
            }
        }
    }
}

void refuse_edits_in_short_tags(const SyntaxTree& tree, std::span<const Edit> edits) {
    for (const Node& node : tree.nodes) {
        const auto is_inside = [&node](const Edit& edit) {
            return !edit.span.empty() && node.span.contains(edit.span.begin);
        };
        if (node.kind == NodeKind::short_tag && std::ranges::any_of(edits, is_inside)) {
            throw SourceError(
                node.span.begin,
                "'<?' is taken as markup, but names what moves; if php.ini makes it code, pass --short-open-tag");
        }
    }
}

/// The tree knows nothing of `define`, whose argument is a string.
void check_defines(std::string_view source, const MoveContext& context, const MoveResult& result) {
    const std::vector<Declaration> before = scan_declarations(source);
    const std::vector<Declaration> after = scan_declarations(result.text);
    for (std::size_t i = 0; i < before.size(); ++i) {
        const std::string wanted = context.renames.new_name({before[i].kind, before[i].name}).value_or(before[i].name);
        if (before[i].kind == SymbolKind::constant &&
            (i >= after.size() || !equals_ignoring_case(after[i].name, wanted))) {
            throw SourceError(
                0, fmt::format("{} is defined in a way that a move cannot follow; write its name as one string",
                               before[i].name));
        }
    }
}

void check(std::string_view outline, const ResolvedFile& wanted, const MoveContext& context, const MoveResult& result) {
    const ResolveOptions& options = context.options.resolve;
    SyntaxTree outline_tree;
    SyntaxTree new_tree;
    std::optional<ResolvedFile> outline_file;
    std::optional<ResolvedFile> file;
    try {
        outline_tree = parse(outline, {options.short_open_tag});
        outline_file.emplace(resolve(outline_tree, &context.future_index, options));
        new_tree = parse(result.text, {options.short_open_tag});
        file.emplace(resolve(new_tree, &context.future_index, options));
    } catch (const SourceError& error) {
        throw SourceError(0, fmt::format("the move would not leave valid PHP ({})", error.what()));
    }
    compare_references(wanted, *file);
    compare_text(outline_tree, *outline_file, new_tree, *file);
    if (file->declared != wanted.declared) {
        throw SourceError(0, "internal error: the file would not declare the new names");
    }
}

}  // namespace

MoveResult move_in_php(std::string_view source, const MoveContext& context) {
    const ResolveOptions& options = context.options.resolve;
    const SyntaxTree tree = parse(source, {options.short_open_tag});
    const Layout layout(tree);
    ResolvedFile file = resolve(tree, &context.index, options);
    if (file.keep_reason != KeepReason::none) {
        throw SourceError(0, fmt::format("the file may name what moves, but {}", explain(file.keep_reason)));
    }
    MoveResult result;
    const std::vector<std::string_view> namespaces = move_declarations(layout, file, context, result);
    const std::vector<Token> tokens = tokenize(source.substr(tree.nodes.front().span.end), tree.options);
    move_computed(tree, file, tokens, namespaces, context, result);
    move_in_strings(tree, file, tokens, context, result);
    const std::string outline = apply_edits(source, result.changes.edits);
    const std::size_t outline_edits = result.changes.edits.size();

    const std::vector<Import> former = file.imports;
    std::vector<bool> were_redundant;
    were_redundant.reserve(former.size());
    for (const Import& import : former) {
        were_redundant.push_back(repeats_default(import, file.blocks[import.block].name));
    }
    retarget(file, namespaces, context, result);
    Plan plan = move_imports(layout, file, context, result);
    const Rules rules(file, &context.future_index, options);
    const PlanContext planning{layout, file, rules, context.options};
    ReferenceIds pending = keep_forms(plan, planning, resolve_unchanged(tree, file, rules, context.future_index));
    shorten_through_imports(pending, plan, planning);
    drop_obsolete_imports(plan, planning, were_redundant);
    shorten_freely(pending, plan, planning);
    std::erase_if(pending, [&file](std::size_t i) { return is_qualified(file.references[i].written); });
    restore_forms(pending, plan, planning);

    add_section_changes(planning, former, plan, result.changes);
    join_insertions(outline_edits, result);
    for (std::size_t i = 0; i < file.references.size(); ++i) {
        if (const Reference& name = file.references[i]; plan.spellings[i].text != name.written) {
            result.changes.replace(Problem::moved_name, name.span, name.written, plan.spellings[i].text);
        }
    }
    refuse_edits_in_short_tags(tree, result.changes.edits);
    result.text = apply_edits(source, result.changes.edits);
    check_defines(source, context, result);
    if (!result.changes.edits.empty()) {
        check(outline, file, context, result);
    }
    // The file's own arena ends here.
    for (Edit& edit : result.changes.edits) {
        edit.text = result.arena->keep(edit.text);
    }
    for (Finding& finding : result.changes.findings) {
        finding.subject = result.arena->keep(finding.subject);
        finding.result = result.arena->keep(finding.result);
    }
    return result;
}

}  // namespace phpfqn
