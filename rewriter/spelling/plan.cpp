#include "rewriter/spelling/plan.hpp"

#include "rewriter/spelling/shorten.hpp"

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
                              (reference.rule == Rule::imported && prefix_for(reference.target, options) != nullptr);
    return options.mode == Mode::shorten && is_candidate ? Wish::shorten : Wish::keep;
}

bool is_selected(const Reference& reference, const RewriteOptions& options) {
    const NameKind kind = reference.origin == Origin::phpdoc ? NameKind::phpdoc : static_cast<NameKind>(reference.kind);
    return std::ranges::find(options.kinds, kind) != options.kinds.end();
}

/// An import of what the name would mean anyway. In a namespace, importing a function turns off the fallback.
bool repeats_default(const Import& import, std::string_view current) {
    return import.alias == last_segment(import.target) && namespace_of(import.target) == current &&
           (import.kind == SymbolKind::class_like || current.empty());
}

bool is_chosen_prefix(const Import& import, const RewriteOptions& options) {
    return std::ranges::any_of(options.prefixes, [&import](const Prefix& prefix) {
        return prefix.target == import.target && prefix.alias == import.alias;
    });
}

struct Use {
    bool existed = false;  ///< As the file is written.
    bool exists = false;   ///< With the planned spellings.
    bool needs_import = false;
};

std::vector<Use> find_uses(const Plan& plan, const FileNames& file) {
    std::vector<Use> uses(file.imports.size());
    for (std::size_t i = 0; i < plan.spellings.size(); ++i) {
        if (const std::optional<ImportId> via = file.references[i].via) {
            uses[*via].existed = true;
        }
        if (const Spelling& spelling = plan.spellings[i]; spelling.via && *spelling.via < uses.size()) {
            Use& use = uses[*spelling.via];
            use.exists = true;
            // The import also fixes the letter case that `::class` and autoloaders see.
            use.needs_import = use.needs_import || first_segment(spelling.text) != file.imports[*spelling.via].alias;
        }
    }
    return uses;
}

ImportId original_of(const FileNames& file, ImportId id) {
    const Import& import = file.imports[id];
    return import.is_repeated ? file.find_import(import.block, {import.kind, import.alias}).value_or(id) : id;
}

/// The imports that may not be touched. Repetitions share an alias, so one that is pinned pins their original.
std::vector<bool> find_pinned(const Plan& plan, const FileNames& file) {
    std::vector<bool> is_pinned(file.imports.size(), true);
    for (const ImportRun& run : plan.runs) {
        for (const RunStatement& each : run.statements) {
            std::fill(is_pinned.begin() + each.statement->first, is_pinned.begin() + each.statement->end,
                      each.is_pinned);
        }
    }
    for (ImportId id = 0; id < file.imports.size(); ++id) {
        if (is_pinned[id]) {
            is_pinned[original_of(file, id)] = true;
        }
    }
    return is_pinned;
}

}  // namespace

void decide_fates(Plan& plan, const FileNames& file, const RewriteOptions& options) {
    const std::vector<Use> uses = find_uses(plan, file);
    const auto fate_of = [&](ImportId id) {
        const Import& import = file.imports[id];
        if (import.is_repeated) {
            return Fate::repeated;
        }
        if (import.is_mentioned) {
            return Fate::stays;
        }
        if (!uses[id].exists) {
            const Fate otherwise = uses[id].existed ? Fate::outlived : Fate::unused;
            return options.keep_unused ? Fate::stays : otherwise;
        }
        const bool is_redundant = !uses[id].needs_import && !options.keep_unused &&
                                  !is_chosen_prefix(import, options) &&
                                  repeats_default(import, file.blocks[import.block].name);
        return is_redundant ? Fate::redundant : Fate::stays;
    };
    const std::vector<bool> is_pinned = find_pinned(plan, file);
    for (ImportId id = 0; id < file.imports.size(); ++id) {
        plan.fates[id] = is_pinned[original_of(file, id)] ? Fate::stays : fate_of(id);
    }
}

Plan make_plan(const Layout& layout, const FileNames& file, const Rules& rules, const RewriteOptions& options) {
    Plan plan{.runs = find_import_runs(layout, file, options),
              .spellings = {},
              .imports = file.imports,
              .fates = std::vector(file.imports.size(), Fate::stays),
              .anchors = std::vector<std::optional<Anchor>>(file.blocks.size())};
    std::vector<std::size_t> to_shorten;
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
            to_shorten.push_back(plan.spellings.size() - 1);
        } else if (options.mode == Mode::shorten && reference.rule == Rule::fully_qualified &&
                   !is_qualified(reference.target) && options.policy_for(reference.kind) != GlobalPolicy::import) {
            spelling.obstacle = Obstacle::policy;
        }
    }
    decide_fates(plan, file, options);
    if (!to_shorten.empty()) {
        shorten(plan, to_shorten, layout, file, rules, options);
    }
    return plan;
}

std::string_view explain(Obstacle obstacle) {
    switch (obstacle) {
        case Obstacle::none: return {};
        case Obstacle::keep_marker: return "its line is marked phpfqn:keep";
        case Obstacle::policy: return "it is global, and the policy for its kind is not import";
        case Obstacle::taken: return "its short name is taken";
        case Obstacle::reserved: return "its short name is reserved";
        case Obstacle::no_place: return "there is no top-level place for an import";
        case Obstacle::above_imports: return "it is above the imports";
        case Obstacle::context: return "the short name would be read as something else here";
        case Obstacle::type_keyword: return "docblock readers take its short name for a built-in type";
        case Obstacle::tag: return "with an import, Doctrine could read a tag of that name as an annotation";
        case Obstacle::annotation_class: return "Doctrine reads the types in an annotation class without imports";
    }
    return {};
}

}  // namespace phpfqn
