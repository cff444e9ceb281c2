#include "rewriter/spelling/plan.hpp"

#include "rewriter/spelling/desired_forms.hpp"
#include "rewriter/spelling/import_statuses.hpp"
#include "rewriter/spelling/shorten.hpp"

namespace phpfqn {

Plan make_plan(const PlanContext& context) {
    const auto& [layout, file, rules, options] = context;
    Plan plan{{.runs = find_import_runs(layout, file, options),
               .imports = file.imports,
               .statuses = std::vector(file.imports.size(), ImportStatus::stays),
               .insertion_points = {}},
              {}};
    auto [pending, to_bare, to_restore] = apply_desired_forms(plan, context);
    const ImportStatuses statuses(plan, file, options);
    statuses.decide(plan);
    if (pending.empty() && to_bare.empty() && to_restore.empty()) {
        return plan;
    }
    // Existing imports come first, since using one keeps it alive and so takes its alias.
    if (!options.prefixes.empty()) {
        shorten_outside_prefixes(pending, plan, context);
        // Each round may leave an import unused, and so free the alias that another prefix needs.
        do {
            statuses.decide(plan);
        } while (shorten_through_prefixes(pending, plan, context));
        std::erase_if(pending, [&plan](std::size_t i) { return plan.spellings[i].via.has_value(); });
    }
    shorten_through_imports(pending, plan, context);
    statuses.decide(plan);
    restore_forms(to_restore, plan, context);
    shorten_to_bare_names(to_bare, plan, context);
    shorten_freely(pending, plan, context);
    return plan;
}

void add_name_changes(const ResolvedFile& file, const Plan& plan, Changes& changes) {
    changes.findings.reserve(changes.findings.size() + file.references.size());
    changes.edits.reserve(changes.edits.size() + file.references.size());
    for (std::size_t i = 0; i < file.references.size(); ++i) {
        const Reference& reference = file.references[i];
        const std::string_view spelling = plan.spellings[i].text;
        if (spelling.data() != reference.written.data() && spelling != reference.written) {
            const Problem problem = spelling.starts_with('\\') ? Problem::qualify_name : Problem::shorten_name;
            changes.add({problem, reference.span, reference.written, spelling}, Edit{reference.span, spelling});
        }
    }
}

}  // namespace phpfqn
