#include "rewriter/spelling/desired_forms.hpp"

namespace phpfqn {
namespace {

/// A bare name is one without a backslash or an import.
enum class Wish : std::uint8_t { keep, qualify, shorten, bare };

Wish wish_for_global(const Reference& name, const PlanContext& context) {
    const bool is_namespaced = !context.file.blocks[name.block].name.empty();
    const bool is_in_code = name.origin == Origin::code;
    const auto qualify_if = [](bool holds) { return holds ? Wish::qualify : Wish::keep; };
    const bool can_be_bare =
        name.rule != Rule::fallback && (name.kind == SymbolKind::class_like ? !is_namespaced && !name.via : is_in_code);
    const Wish bare = can_be_bare ? Wish::bare : Wish::keep;
    switch (context.options.policy_for(name.kind)) {
        case GlobalPolicy::keep: return Wish::keep;
        case GlobalPolicy::qualify: return Wish::qualify;
        case GlobalPolicy::import: return name.via ? Wish::keep : Wish::shorten;
        case GlobalPolicy::namespaced: return qualify_if(is_namespaced);
        case GlobalPolicy::bare: return bare;
        case GlobalPolicy::optimized: return qualify_if(is_in_code && is_optimized_function(name.target));
        case GlobalPolicy::optimized_only:
            if (!is_namespaced) {
                return Wish::keep;
            }
            return is_optimized_function(name.target) ? qualify_if(is_in_code) : bare;
        case GlobalPolicy::built_in:
            return qualify_if(is_in_code && context.rules.is_built_in({name.kind, name.target}));
    }
    return Wish::keep;
}

Wish wish_for(const Reference& reference, const PlanContext& context) {
    const RewriteOptions& options = context.options;
    if (options.mode == Mode::qualify) {
        return Wish::qualify;
    }
    if (!is_qualified(reference.target)) {
        return wish_for_global(reference, context);
    }
    const bool is_candidate = reference.rule == Rule::fully_qualified ||
                              (reference.rule == Rule::imported && options.prefix_for(reference.target) != nullptr);
    return options.mode == Mode::shorten && is_candidate ? Wish::shorten : Wish::keep;
}

bool is_selected(const Reference& reference, const RewriteOptions& options) {
    const NameKind kind = reference.origin == Origin::phpdoc ? NameKind::phpdoc : static_cast<NameKind>(reference.kind);
    return std::ranges::find(options.kinds, kind) != options.kinds.end();
}

Obstacle reason_to_keep(const Reference& reference, const PlanContext& context) {
    if (reference.setting == Setting::attribute && context.options.keep_attributes) {
        return Obstacle::in_attribute;
    }
    if (reference.setting == Setting::link && context.options.keep_links) {
        return Obstacle::in_link;
    }
    return context.layout.is_kept(reference.span) ? Obstacle::keep_marker : Obstacle::none;
}

Spelling in_full(const Reference& reference, const PlanContext& context) {
    return {.text = context.file.arena->concat("\\", reference.target), .via = {}};
}

Spelling spell_retargeted(std::size_t position, const PlanContext& context, Wishes& wishes) {
    const Reference& reference = context.file.references[position];
    const RewriteOptions& options = context.options;
    // A full name that lacked only its backslash needs no import.
    const bool lacked_backslash = is_qualified(reference.written) && reference.written == reference.target;
    if (!lacked_backslash && wish_for(reference, context) != Wish::qualify) {
        const bool has_prefix = options.mode == Mode::shorten && options.prefix_for(reference.target) != nullptr;
        (has_prefix ? wishes.to_shorten : wishes.to_restore).push_back(position);
    }
    return in_full(reference, context);
}

Spelling spell_as_wished(std::size_t position, const PlanContext& context, Wishes& wishes) {
    const Reference& reference = context.file.references[position];
    const RewriteOptions& options = context.options;
    Spelling spelling{.text = reference.written, .via = reference.via};
    const Wish wish =
        reference.doubt == Doubt::none && is_selected(reference, options) ? wish_for(reference, context) : Wish::keep;
    if (wish == Wish::keep) {
        const bool is_left_full = options.mode == Mode::shorten && reference.rule == Rule::fully_qualified &&
                                  !is_qualified(reference.target) &&
                                  options.policy_for(reference.kind) != GlobalPolicy::import;
        spelling.obstacle = is_left_full ? Obstacle::policy : Obstacle::none;
        return spelling;
    }
    spelling.obstacle = reason_to_keep(reference, context);
    if (spelling.obstacle != Obstacle::none) {
        return spelling;
    }
    // A name that is to be bare first lets go of its import.
    if (wish != Wish::shorten && reference.rule != Rule::fully_qualified && (wish == Wish::qualify || reference.via)) {
        spelling = in_full(reference, context);
    } else if (wish == Wish::qualify && options.mode == Mode::shorten) {
        spelling.obstacle = Obstacle::policy;
    }
    if (wish == Wish::shorten || (wish == Wish::bare && !reference.must_stay_bound)) {
        (wish == Wish::bare ? wishes.to_bare : wishes.to_shorten).push_back(position);
    }
    return spelling;
}

}  // namespace

Wishes grant_wishes(Plan& plan, const PlanContext& context) {
    const std::vector<Reference>& references = context.file.references;
    Wishes wishes;
    plan.spellings.reserve(references.size());
    for (std::size_t i = 0; i < references.size(); ++i) {
        plan.spellings.push_back(references[i].is_retargeted ? spell_retargeted(i, context, wishes)
                                                             : spell_as_wished(i, context, wishes));
    }
    return wishes;
}

}  // namespace phpfqn
