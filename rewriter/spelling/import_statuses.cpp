#include "rewriter/spelling/import_statuses.hpp"

namespace phpfqn {
namespace {

bool is_chosen_prefix(const Import& import, const RewriteOptions& options) {
    return std::ranges::any_of(options.prefixes, [&import](const ChosenImport& prefix) {
        return prefix.target == import.target && prefix.alias == import.alias;
    });
}

/// A necessary use is one that would not mean the same without the import, even if that repeats the default.
enum class Use : std::uint8_t { none, some, necessary };

std::vector<Use> find_uses(const Plan& plan, const ResolvedFile& file) {
    std::vector<Use> uses(file.imports.size());
    for (std::size_t i = 0; i < plan.spellings.size(); ++i) {
        const auto& [text, via, keep_reason] = plan.spellings[i];
        if (via && *via < uses.size()) {
            // An import also fixes the letter case that `::class` sees, and spares a type `resource` PHP's warning.
            const bool is_necessary = first_segment(text) != file.imports[*via].alias ||
                                      (file.references[i].place == NodeKind::type_name && is_confusable_type(text));
            uses[*via] = std::max(uses[*via], is_necessary ? Use::necessary : Use::some);
        }
    }
    return uses;
}

ImportId original_of(const ResolvedFile& file, ImportId id) {
    const Import& import = file.imports[id];
    return import.is_repeated ? file.find_import(import.block, {import.kind, import.alias}).value_or(id) : id;
}

/// The imports that may not be touched. Repetitions share an alias, so one that is pinned pins their original.
std::vector<bool> find_pinned(const ImportPlan& plan, const ResolvedFile& file) {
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

/// Whether its target is the only symbol that its alias could stand for.
bool is_restorable(const Import& import, const SymbolIndex& index) {
    const Symbol alias{import.kind, import.alias};
    const auto is_namesake = [&alias](const SymbolIndex::Entry& entry) {
        return Symbol{entry.symbol.kind, last_segment(entry.symbol.name)} == alias;
    };
    return index.is_complete() && import.alias == last_segment(import.target) &&
           index.find({import.kind, import.target}) != nullptr &&
           std::ranges::count_if(index.entries(), is_namesake) == 1;
}

}  // namespace

ImportStatuses::ImportStatuses(const ImportPlan& plan, const PlanContext& context)
    : file_(context.file),
      options_(context.options),
      index_(context.rules.index()),
      is_pinned_(find_pinned(plan, file_)),
      was_used_(file_.imports.size()) {
    for (const Reference& reference : file_.references) {
        if (reference.via) {
            was_used_[*reference.via] = true;
        }
    }
}

void ImportStatuses::decide(Plan& plan) const {
    const std::vector<Use> uses = find_uses(plan, file_);
    const auto status_of = [&](ImportId id) {
        const Import& import = file_.imports[id];
        if (import.is_repeated) {
            return ImportStatus::repeated;
        }
        if (import.is_mentioned || options_.keep_unused) {
            return ImportStatus::stays;
        }
        if (uses[id] == Use::none) {
            if (was_used_[id]) {
                return ImportStatus::obsolete;
            }
            return options_.keeps_unrestorable && !is_restorable(import, *index_) ? ImportStatus::stays
                                                                                  : ImportStatus::unused;
        }
        const bool is_redundant = uses[id] != Use::necessary && !is_chosen_prefix(import, options_) &&
                                  repeats_default(import, file_.blocks[import.block].name);
        return is_redundant ? ImportStatus::redundant : ImportStatus::stays;
    };
    for (ImportId id = 0; id < file_.imports.size(); ++id) {
        plan.statuses[id] =
            is_pinned_[original_of(file_, id)] || options_.mode == Mode::none ? ImportStatus::stays : status_of(id);
    }
}

}  // namespace phpfqn
