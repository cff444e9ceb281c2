#include "rewriter/imports/sections.hpp"

namespace phpfqn {
namespace {

/// A part of a run that is sorted by itself.
struct Section {
    ImportRun run;
    std::size_t run_position = 0;
    std::vector<ImportId> added{};

    [[nodiscard]] ImportId first() const { return run.statements.front().statement->first; }
    [[nodiscard]] ImportId end() const { return run.statements.back().statement->end; }
    [[nodiscard]] Span span() const { return {run.statements.front().span.begin, run.statements.back().span.end}; }
};

/// A heading opens a section. Where imports are preserved, a blank line does too.
std::vector<Section> sections_of(const ImportPlan& plan, const Layout& layout) {
    std::vector<Section> sections;
    for (std::size_t i = 0; i < plan.runs.size(); ++i) {
        const RunStatement* above = nullptr;
        for (const RunStatement& each : plan.runs[i].statements) {
            if (above == nullptr || each.has_heading ||
                (plan.editing == ImportEditing::preserve && !layout.are_adjacent(above->end, each.begin()))) {
                sections.push_back({{plan.runs[i].block, {}}, i});
            }
            sections.back().run.statements.push_back(each);
            above = &each;
        }
    }
    return sections;
}

/// The section with the import that is most like a new one: of its kind, and in the nearest namespace.
Section& nearest_section(const Import& added, std::span<Section> sections, const ImportPlan& plan) {
    Section* nearest = &sections.front();
    if (sections.size() == 1) {
        return *nearest;
    }
    std::tuple<bool, bool, std::size_t> best_rank;
    for (Section& section : sections) {
        for (ImportId id = section.first(); id < section.end(); ++id) {
            const Import& other = plan.imports[id];
            const std::tuple rank(other.kind == added.kind, plan.survives(id),
                                  shared_segments(other.target, added.target));
            if (rank > best_rank) {
                nearest = &section;
                best_rank = rank;
            }
        }
    }
    return *nearest;
}

/// The options under which a section is in order as it is written.
RewriteOptions options_that_preserve(const Section& section, const ImportContext& context) {
    const ImportPlan& plan = context.plan;
    std::vector<ImportEntry> entries;
    for (ImportId id = section.first(); id < section.end(); ++id) {
        const auto written = plan.imports_as_written.find(id);
        const Import& import = written == plan.imports_as_written.end() ? plan.imports[id] : written->second;
        entries.push_back(entry_for(import, *context.file.arena));
    }
    // By length, a group counts as a whole.
    std::vector<ImportEntry> statements;
    for (const RunStatement& each : section.run.statements) {
        ImportEntry& entry = statements.emplace_back(entries[each.statement->first - section.first()]);
        if (const std::optional<Span> prefix = each.statement->group_prefix) {
            entry.key = context.layout.text({prefix->begin, each.statement->span.end - 1});
        }
    }
    RewriteOptions options = context.options;
    options.groups = Groups::keep;
    if (std::ranges::adjacent_find(entries, std::not_equal_to{}, &ImportEntry::kind) != entries.end()) {
        options.no_blank_between_kinds = true;
    }
    for (const SortOrder sort :
         {context.options.sort, SortOrder::alpha, SortOrder::case_sensitive, SortOrder::length, SortOrder::none}) {
        for (const auto& kinds : {context.options.kind_order, decltype(options.kind_order){}}) {
            options.sort = sort;
            options.kind_order = kinds;
            if (std::ranges::is_sorted(
                    sort == SortOrder::length ? statements : entries,
                    [&options](const auto& a, const auto& b) { return sorts_before(a, b, options); })) {
                return options;
            }
        }
    }
    return options;
}

bool is_touched(const Section& section, const ImportPlan& plan) {
    const auto renamed = plan.renamed_parts.lower_bound(section.span().begin);
    const auto statuses = std::span(plan.statuses).subspan(section.first(), section.end() - section.first());
    return !section.added.empty() || (renamed != plan.renamed_parts.end() && section.span().contains(renamed->first)) ||
           std::ranges::any_of(statuses, [](ImportStatus status) { return status != ImportStatus::stays; });
}

/// A statement that is in no run stays where it is, but the names in it may still have to change.
void add_renames_outside(std::span<const Section> sections, const ImportContext& context, Changes& changes) {
    for (const auto& [offset, edit] : context.plan.renamed_parts) {
        const auto next =
            std::ranges::upper_bound(sections, offset, {}, [](const Section& each) { return each.span().end; });
        if (next == sections.end() || !next->span().contains(offset)) {
            changes.replace(Code::moved_name, edit.span, context.layout.text(edit.span), edit.text);
        }
    }
}

}  // namespace

void add_import_changes(const ImportContext& context, Changes& changes) {
    const auto& [layout, file, plan, options] = context;
    std::vector<Section> sections = sections_of(plan, layout);
    std::map<Offset, std::vector<ImportId>> new_runs;
    for (auto id = static_cast<ImportId>(file.imports.size()); id < plan.imports.size(); ++id) {
        const std::optional<InsertionPoint>& point = plan.insertion_points.at(plan.imports[id].block);
        if (point && point->run) {
            const auto of_run = std::ranges::equal_range(sections, *point->run, {}, &Section::run_position);
            nearest_section(plan.imports[id], of_run, plan).added.push_back(id);
        } else if (point) {
            new_runs[point->offset].push_back(id);
        }
    }
    for (const Section& section : sections) {
        if (plan.editing == ImportEditing::clean) {
            add_run_changes(section.run, section.added, context, changes);
        } else if (is_touched(section, plan)) {
            add_run_changes(section.run, section.added, {layout, file, plan, options_that_preserve(section, context)},
                            changes);
        }
    }
    add_renames_outside(sections, context, changes);
    for (const auto& [offset, added] : new_runs) {
        add_new_run(offset, added, context, changes);
    }
}

}  // namespace phpfqn
