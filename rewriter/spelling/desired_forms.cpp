#include "rewriter/spelling/desired_forms.hpp"

#include "rewriter/base/directives.hpp"
#include "rewriter/spelling/package_rules.hpp"
#include "rewriter/spelling/shorten.hpp"

namespace phpfqn {
namespace {

/// A bare name is one without a backslash or an import.
enum class DesiredForm : std::uint8_t { keep, qualify, shorten, bare };

DesiredForm desired_form_of_global(const Reference& name, const PlanContext& context) {
    const bool is_namespaced = !context.file.blocks[name.block].name.empty();
    const bool is_in_code = name.origin == Origin::code;
    const auto qualify_if = [](bool holds) { return holds ? DesiredForm::qualify : DesiredForm::keep; };
    const bool can_be_bare =
        name.rule != Rule::fallback && (name.kind == SymbolKind::class_like ? !is_namespaced && !name.via : is_in_code);
    const DesiredForm bare = can_be_bare ? DesiredForm::bare : DesiredForm::keep;
    switch (context.options.policy_for(name.kind)) {
        case GlobalPolicy::keep: return DesiredForm::keep;
        case GlobalPolicy::qualify: return DesiredForm::qualify;
        case GlobalPolicy::import: return name.via ? DesiredForm::keep : DesiredForm::shorten;
        case GlobalPolicy::namespaced: return qualify_if(is_namespaced);
        case GlobalPolicy::bare: return bare;
        case GlobalPolicy::optimized: return qualify_if(is_in_code && is_optimized_function(name.target));
        case GlobalPolicy::optimized_only:
            if (!is_namespaced) {
                return DesiredForm::keep;
            }
            return is_optimized_function(name.target) ? qualify_if(is_in_code) : bare;
        case GlobalPolicy::built_in:
            return qualify_if(is_in_code && context.rules.is_built_in({name.kind, name.target}));
    }
    return DesiredForm::keep;
}

DesiredForm desired_form_of(const Reference& reference, const PlanContext& context) {
    const RewriteOptions& options = context.options;
    const Mode mode = options.mode_for(reference.origin);
    if (mode == Mode::none || (options.leaves_imports && reference.via)) {
        return DesiredForm::keep;
    }
    // Nobody writes `\__('text')` in a template.
    if (options.resolve.language == Language::blade && !is_qualified(reference.written) &&
        equals_ignoring_case(reference.written, reference.target)) {
        return DesiredForm::keep;
    }
    if (mode == Mode::qualify) {
        return DesiredForm::qualify;
    }
    const ChosenImport* const chosen = chosen_import_for(reference, context);
    if (chosen != nullptr && (reference.rule == Rule::imported || chosen->target == reference.target)) {
        return DesiredForm::shorten;
    }
    if (!is_qualified(reference.target)) {
        return desired_form_of_global(reference, context);
    }
    const bool is_candidate =
        reference.rule == Rule::fully_qualified || (options.shorten_partial && is_qualified(reference.written));
    return mode == Mode::shorten && is_candidate ? DesiredForm::shorten : DesiredForm::keep;
}

bool is_selected(const Reference& reference, const RewriteOptions& options) {
    const NameKind kind = reference.origin == Origin::phpdoc ? NameKind::phpdoc : static_cast<NameKind>(reference.kind);
    return (kind == NameKind::phpdoc && options.phpdoc_mode) ||
           std::ranges::find(options.kinds, kind) != options.kinds.end();
}

KeepReason reason_to_keep(const Reference& reference, const PlanContext& context, const PackageRules& package_rules) {
    if (package_rules.rule_for(reference) != nullptr) {
        return KeepReason::package_rule;
    }
    if (reference.role == ReferenceRole::attribute && context.options.keep_attributes) {
        return KeepReason::in_attribute;
    }
    if (reference.role == ReferenceRole::link && context.options.keep_links) {
        return KeepReason::in_link;
    }
    return context.layout.is_kept(reference.span) ? KeepReason::marked_line : KeepReason::none;
}

Spelling in_full(const Reference& reference, const PlanContext& context) {
    return {.text = context.file.arena->concat("\\", reference.target), .via = {}};
}

Spelling spell_retargeted(std::size_t position, const PlanContext& context, const PackageRules& package_rules,
                          PendingByForm& pending) {
    const Reference& reference = context.file.references[position];
    // A full name that lacked only its backslash needs no import.
    const bool lacked_backslash = is_qualified(reference.written) && reference.written == reference.target;
    const bool is_to_be_full = desired_form_of(reference, context) == DesiredForm::qualify &&
                               is_selected(reference, context.options) &&
                               reason_to_keep(reference, context, package_rules) == KeepReason::none;
    if (!lacked_backslash && reference.rule != Rule::fully_qualified && !is_to_be_full) {
        (chosen_import_for(reference, context) != nullptr ? pending.to_shorten : pending.to_restore)
            .push_back(position);
    }
    return in_full(reference, context);
}

Spelling spell_as_desired(std::size_t position, const PlanContext& context, const PackageRules& package_rules,
                          PendingByForm& pending) {
    const Reference& reference = context.file.references[position];
    const RewriteOptions& options = context.options;
    const bool shortens = options.mode_for(reference.origin) == Mode::shorten;
    Spelling spelling{.text = reference.written, .via = reference.via};
    const DesiredForm form = reference.keep_reason == KeepReason::none && is_selected(reference, options)
                                 ? desired_form_of(reference, context)
                                 : DesiredForm::keep;
    if (form == DesiredForm::keep) {
        const bool is_left_full = shortens && reference.rule == Rule::fully_qualified &&
                                  !is_qualified(reference.target) &&
                                  options.policy_for(reference.kind) != GlobalPolicy::import;
        spelling.keep_reason = is_left_full ? KeepReason::policy : KeepReason::none;
        return spelling;
    }
    spelling.keep_reason = reason_to_keep(reference, context, package_rules);
    if (form == DesiredForm::bare && reference.via && !is_meant_by_bare_name(reference, context)) {
        spelling.keep_reason = KeepReason::unproven;
    }
    if (spelling.keep_reason != KeepReason::none) {
        return spelling;
    }
    // A name that is to be bare is first written in full, so that it no longer keeps its import in use.
    if (form != DesiredForm::shorten && reference.rule != Rule::fully_qualified &&
        (form == DesiredForm::qualify || reference.via)) {
        spelling = in_full(reference, context);
    } else if (form == DesiredForm::qualify && shortens) {
        spelling.keep_reason = KeepReason::policy;
    }
    if (form == DesiredForm::shorten || (form == DesiredForm::bare && !reference.inlining_shows)) {
        (form == DesiredForm::bare ? pending.to_bare : pending.to_shorten).push_back(position);
    }
    return spelling;
}

}  // namespace

PendingByForm apply_desired_forms(Plan& plan, const PlanContext& context) {
    const std::vector<Reference>& references = context.file.references;
    const PackageRules package_rules(context.layout.tree(), context.file, context.rules.index(), context.options);
    PendingByForm pending;
    plan.spellings.reserve(references.size());
    for (std::size_t i = 0; i < references.size(); ++i) {
        plan.spellings.push_back(references[i].is_retargeted ? spell_retargeted(i, context, package_rules, pending)
                                                             : spell_as_desired(i, context, package_rules, pending));
    }
    const std::vector<Span> exempt =
        pending.to_shorten.empty() ? std::vector<Span>{} : lines_with_wanted_full_names(context.layout);
    std::erase_if(pending.to_shorten, [&](std::size_t i) {
        const bool is_exempt = references[i].rule == Rule::fully_qualified && touches_any(exempt, references[i].span);
        if (is_exempt) {
            plan.spellings[i].keep_reason = KeepReason::wanted_in_full;
        }
        return is_exempt;
    });
    return pending;
}

}  // namespace phpfqn
