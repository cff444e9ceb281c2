#include "rewriter/spelling/wishes.hpp"

namespace phpfqn {
namespace {

enum class Wish : std::uint8_t { keep, qualify, shorten };

Wish wish_for_global(const Reference& reference, GlobalPolicy policy) {
    switch (policy) {
        case GlobalPolicy::keep: return Wish::keep;
        case GlobalPolicy::qualify: return Wish::qualify;
        case GlobalPolicy::import: return reference.via ? Wish::keep : Wish::shorten;
        case GlobalPolicy::optimized:
            return reference.origin == Origin::code && is_optimized_function(reference.target) ? Wish::qualify
                                                                                               : Wish::keep;
    }
    return Wish::keep;
}

Wish wish_for(const Reference& reference, const RewriteOptions& options) {
    if (options.mode == Mode::qualify) {
        return Wish::qualify;
    }
    if (!is_qualified(reference.target)) {
        return wish_for_global(reference, options.policy_for(reference.kind));
    }
    const bool is_candidate = reference.rule == Rule::fully_qualified ||
                              (reference.rule == Rule::imported && options.prefix_for(reference.target) != nullptr);
    return options.mode == Mode::shorten && is_candidate ? Wish::shorten : Wish::keep;
}

bool is_selected(const Reference& reference, const RewriteOptions& options) {
    const NameKind kind = reference.origin == Origin::phpdoc ? NameKind::phpdoc : static_cast<NameKind>(reference.kind);
    return std::ranges::find(options.kinds, kind) != options.kinds.end();
}

}  // namespace

Waiting grant_wishes(Plan& plan, const PlanContext& context) {
    const auto& [layout, file, rules, options] = context;
    Waiting waiting;
    plan.spellings.reserve(file.references.size());
    for (const Reference& reference : file.references) {
        Spelling& spelling = plan.spellings.emplace_back(Spelling{.text = reference.written, .via = reference.via});
        const Wish wish = reference.doubt == Doubt::none && is_selected(reference, options)
                              ? wish_for(reference, options)
                              : Wish::keep;
        if (wish != Wish::keep && layout.is_kept(reference.span)) {
            spelling.obstacle = Obstacle::keep_marker;
        } else if (wish == Wish::qualify && reference.rule != Rule::fully_qualified) {
            spelling = {.text = file.arena->concat("\\", reference.target), .via = {}};
        } else if (wish == Wish::shorten) {
            waiting.push_back(plan.spellings.size() - 1);
        } else if (options.mode == Mode::shorten && reference.rule == Rule::fully_qualified &&
                   !is_qualified(reference.target) && options.policy_for(reference.kind) != GlobalPolicy::import) {
            spelling.obstacle = Obstacle::policy;
        }
    }
    return waiting;
}

}  // namespace phpfqn
