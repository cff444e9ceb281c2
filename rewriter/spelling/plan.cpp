#include "rewriter/spelling/plan.hpp"

#include "resolver/reach.hpp"
#include "rewriter/spelling/desired_forms.hpp"
#include "rewriter/spelling/import_statuses.hpp"
#include "rewriter/spelling/shorten.hpp"

namespace phpfqn {

const ChosenImport* chosen_import_for(const Reference& name, const PlanContext& context) {
    const RewriteOptions& options = context.options;
    const Mode mode = options.mode_for(name.origin);
    const auto alias =
        std::ranges::find(options.aliases.rbegin(), options.aliases.rend(), name.target, &ChosenImport::target);
    if (alias != options.aliases.rend() && name.kind == SymbolKind::class_like &&
        (mode == Mode::shorten || (mode == Mode::normalize && (name.rule == Rule::imported || name.is_retargeted))) &&
        !context.file.declared.contains({name.kind, name.target})) {
        return &*alias;
    }
    return mode == Mode::shorten ? options.prefix_for(name.target) : nullptr;
}

Plan start_plan(const PlanContext& context) {
    Plan plan;
    plan.runs = find_import_runs(context.layout, context.file, context.options);
    if (!plan.runs.empty()) {
        plan.line_end_of_imports = context.layout.line_end_near(plan.runs.front().statements.front().begin());
    }
    plan.imports = context.file.imports;
    plan.statuses.assign(plan.imports.size(), ImportStatus::stays);
    return plan;
}

Plan make_plan(const PlanContext& context) {
    const RewriteOptions& options = context.options;
    Plan plan = start_plan(context);
    if (options.mode == Mode::none || freedom_of_imports(context.file) != ImportFreedom::all) {
        plan.editing = ImportEditing::preserve;
    }
    auto [to_shorten, to_bare, to_restore] = apply_desired_forms(plan, context);
    const ImportStatuses statuses(plan, context);
    statuses.decide(plan);
    if (to_shorten.empty() && to_bare.empty() && to_restore.empty()) {
        return plan;
    }
    // Existing imports come first, since using one keeps it alive and so takes its alias.
    if (!options.prefixes.empty() || !options.aliases.empty()) {
        shorten_outside_chosen_imports(to_shorten, plan, context);
        // Each round may leave an import unused, and so free the alias that another one needs.
        do {
            statuses.decide(plan);
        } while (shorten_through_chosen_imports(to_shorten, plan, context));
        std::erase_if(to_shorten, [&plan, &context](std::size_t i) {
            return plan.spellings[i].via && chosen_import_for(context.file.references[i], context) != nullptr;
        });
    }
    shorten_through_imports(to_shorten, plan, context);
    statuses.decide(plan);
    restore_forms(to_restore, plan, context);
    shorten_to_bare_names(to_bare, plan, context);
    // A partly qualified name gives up its first segment, which another name may need.
    while (shorten_freely(to_shorten, plan, context) && options.shorten_partial) {
        statuses.decide(plan);
    }
    return plan;
}

}  // namespace phpfqn
