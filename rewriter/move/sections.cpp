#include "rewriter/move/sections.hpp"

#include "rewriter/imports/edits.hpp"

namespace phpfqn {
namespace {

struct Section {
    ImportRun run;
    std::size_t run_position = 0;
    std::vector<ImportId> added{};

    [[nodiscard]] ImportId first() const { return run.statements.front().statement->first; }
    [[nodiscard]] ImportId end() const { return run.statements.back().statement->end; }
    [[nodiscard]] Span span() const { return {run.statements.front().span.begin, run.statements.back().span.end}; }
};

std::vector<Section> sections_of(const Plan& plan, const Layout& layout) {
    std::vector<Section> sections;
    for (std::size_t i = 0; i < plan.runs.size(); ++i) {
        const RunStatement* above = nullptr;
        for (const RunStatement& each : plan.runs[i].statements) {
            if (above == nullptr || !layout.are_adjacent(above->end, each.begin())) {
                sections.push_back({{plan.runs[i].block, {}}, i});
            }
            sections.back().run.statements.push_back(each);
            above = &each;
        }
    }
    return sections;
}

/// The last section of the run that starts before the import, and of its kind if any is.
Section* section_for(const Import& import, std::size_t run, std::span<Section> sections, const Plan& plan,
                     const PlanContext& context) {
    const ImportEntry entry = entry_for(import, *context.file.arena);
    Section* best = nullptr;
    std::pair<bool, bool> best_rank;
    for (Section& section : sections) {
        const auto imports = std::span(plan.imports).subspan(section.first(), section.end() - section.first());
        const std::pair rank(std::ranges::count(imports, import.kind, &Import::kind) > 0,
                             sorts_before(entry_for(imports.front(), *context.file.arena), entry, context.options));
        if (section.run_position == run &&
            (best == nullptr || rank > best_rank || (rank == best_rank && rank.second))) {
            best = &section;
            best_rank = rank;
        }
    }
    return best;
}

/// The options under which a section is in order as it stands.
RewriteOptions options_of(const Section& section, std::span<const Import> former, const PlanContext& context) {
    std::vector<ImportEntry> entries;
    for (ImportId id = section.first(); id < section.end(); ++id) {
        entries.push_back(entry_for(former[id], *context.file.arena));
    }
    RewriteOptions options = context.options;
    options.groups = Groups::keep;
    options.no_blank_between_kinds =
        options.no_blank_between_kinds ||
        std::ranges::adjacent_find(entries, std::not_equal_to{}, &ImportEntry::kind) != entries.end();
    for (const SortOrder sort :
         {context.options.sort, SortOrder::alpha, SortOrder::case_sensitive, SortOrder::length, SortOrder::none}) {
        for (const auto& kinds : {context.options.kind_order, decltype(options.kind_order){}}) {
            options.sort = sort;
            options.kind_order = kinds;
            if (std::ranges::is_sorted(
                    entries, [&options](const auto& a, const auto& b) { return sorts_before(a, b, options); })) {
                return options;
            }
        }
    }
    return options;
}

}  // namespace

void add_section_changes(const PlanContext& context, std::span<const Import> former, const Plan& plan,
                         Changes& changes) {
    const auto& [layout, file, rules, options] = context;
    std::vector<Section> sections = sections_of(plan, layout);
    std::map<Offset, std::vector<ImportId>> new_runs;
    for (auto id = static_cast<ImportId>(former.size()); id < plan.imports.size(); ++id) {
        if (const std::optional<InsertionPoint>& point = plan.insertion_points.at(plan.imports[id].block)) {
            (point->run ? section_for(plan.imports[id], *point->run, sections, plan, context)->added
                        : new_runs[point->offset])
                .push_back(id);
        }
    }
    std::map<Offset, Edit> in_no_section = plan.respelled.value_or(std::map<Offset, Edit>{});
    for (const Section& section : sections) {
        const bool is_respelled = std::erase_if(in_no_section, [&section](const auto& each) {
                                      return section.span().contains(each.first);
                                  }) > 0;
        const auto statuses = std::span(plan.statuses).subspan(section.first(), section.end() - section.first());
        if (is_respelled || !section.added.empty() ||
            std::ranges::any_of(statuses, [](ImportStatus status) { return status != ImportStatus::stays; })) {
            add_run_changes(section.run, section.added, {layout, file, plan, options_of(section, former, context)},
                            changes);
        }
    }
    for (const auto& [offset, edit] : in_no_section) {
        changes.replace(Problem::moved_name, edit.span, layout.text(edit.span), edit.text);
    }
    for (const auto& [offset, added] : new_runs) {
        add_new_run(offset, added, {layout, file, plan, options}, changes);
    }
}

}  // namespace phpfqn
