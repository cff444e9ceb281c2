#include "rewriter/move/names/imports.hpp"

#include "resolver/reach.hpp"
#include "rewriter/imports/place.hpp"
#include "rewriter/spelling/import_statuses.hpp"

namespace phpfqn {
namespace {

std::string_view new_target(const Import& import, const ResolvedFile& file, const MoveContext& context,
                            MoveResult& result) {
    const Symbol symbol{import.kind, import.target};
    const Rename* rename = context.renames.find(symbol);
    std::optional<std::string> target = context.renames.new_name(symbol);
    if (!target && import.kind == SymbolKind::class_like && context.index.find(symbol) == nullptr) {
        rename = context.renames.find_namespace(import.target);
        target = context.renames.new_namespace(import.target);
    }
    result.used_renames.insert(rename);
    return target && !target->empty() ? file.arena->keep(*target) : import.target;
}

/// An alias follows the new short name, unless that is taken; then the old one stays, which may take it from another.
void choose_aliases(ResolvedFile& file, BlockId block, std::span<const Import> former, const Rules& rules,
                    const Plan& without_uses) {
    SymbolSet taken;
    SymbolMap<ImportId> staying;
    std::vector<ImportId> following;
    for (const Import& import : std::ranges::equal_range(file.imports, block, {}, &Import::block)) {
        const auto id = static_cast<ImportId>(&import - file.imports.data());
        const Symbol wanted{import.kind, last_segment(import.target)};
        if (!former[id].has_alias && wanted.name != import.alias && !is_reserved(wanted) &&
            !rules.may_capture_components(wanted)) {
            following.push_back(id);
        } else {
            staying.try_emplace({import.kind, import.alias}, id);
        }
    }
    for (const Reference& name : file.references_in(file.blocks[block].body)) {
        if (!name.via && name.rule != Rule::fully_qualified && !name.is_retargeted) {
            taken.insert(alias_in(name.kind, name.written));
        }
    }
    for (const std::string_view word : file.blocks[block].doc_locals) {
        taken.insert({SymbolKind::class_like, word});
    }
    for (bool has_given_way = true; has_given_way;) {
        SymbolMap<ImportId> claimed = staying;
        has_given_way = std::erase_if(following, [&](ImportId id) {
                            const Import& import = file.imports[id];
                            const Symbol wanted{import.kind, last_segment(import.target)};
                            const Symbol own{import.kind, file.arena->join(file.blocks[block].name, wanted.name)};
                            const ImportId first = claimed.try_emplace(wanted, id).first->second;
                            const bool can_merge = file.imports[first].target == import.target &&
                                                   without_uses.statuses[std::max(first, id)] == ImportStatus::obsolete;
                            const bool is_free = !taken.contains(wanted) && (first == id || can_merge) &&
                                                 (!file.declared.contains(own) || own.name == import.target);
                            if (!is_free) {
                                taken.insert({import.kind, import.alias});
                            }
                            return !is_free;
                        }) > 0;
    }
    for (const ImportId id : following) {
        file.imports[id].alias = last_segment(file.imports[id].target);
    }
}

class ImportMover {
public:
    ImportMover(const Layout& layout, ResolvedFile& file, std::span<const Import> former, Plan& plan)
        : layout_(layout), file_(file), former_(former), plan_(plan) {}

    void move(const ImportStatement& statement) {
        const std::string_view prefix = statement.group_prefix ? move_prefix(statement, *statement.group_prefix) : "";
        for (ImportId id = statement.first; id < statement.end; ++id) {
            const Import& import = file_.imports[id];
            const Symbol own{import.kind, file_.arena->join(file_.blocks[import.block].name, import.alias)};
            if (file_.declared.contains(own) && own != Symbol{import.kind, import.target}) {
                plan_.statuses[id] = ImportStatus::obsolete;  // The file's own declaration takes the name.
            } else if (!lies_in_namespace(import.target, prefix)) {
                leave_group(id);
            } else {
                respell_item(id, import.target.substr(prefix.empty() ? 0 : prefix.size() + 1));
                enter(import, id);
            }
        }
    }

private:
    void respell(Span span, std::string_view name, std::string_view suffix = {}) {
        const std::string_view text =
            file_.arena->concat(layout_.text(span).starts_with('\\') ? "\\" : "", name, suffix);
        if (text != layout_.text(span)) {
            plan_.renamed_parts[span.begin] = {span, text};
        }
    }

    /// The prefix follows if all members go to one place.
    std::string_view move_prefix(const ImportStatement& statement, Span place) {
        std::string_view old = layout_.text(place);
        old.remove_prefix(old.starts_with('\\') ? 1 : 0);
        const std::span<const Import> members =
            std::span(file_.imports).subspan(statement.first, statement.end - statement.first);
        std::string_view prefix = members.front().target;
        for (std::string_view rest = former_[statement.first].target; rest.size() > old.size();
             rest = namespace_of(rest)) {
            prefix = namespace_of(prefix);
        }
        if (prefix.empty() ||
            !std::ranges::all_of(members,
                                 [prefix](const Import& each) { return lies_in_namespace(each.target, prefix); }) ||
            members.front().target == former_[statement.first].target) {
            return old;
        }
        respell(place, prefix);
        return prefix;
    }

    void respell_item(ImportId id, std::string_view name) {
        const Import& import = file_.imports[id];
        if (import.target != former_[id].target) {
            const bool gains_alias = !former_[id].has_alias && import.alias != last_segment(import.target);
            respell(import.name, name, gains_alias ? file_.arena->concat(" as ", import.alias) : "");
        }
    }

    void leave_group(ImportId id) {
        const Import added = file_.imports[id];
        plan_.insertion_points.try_emplace(added.block, find_insertion_point(added.block, plan_, file_, layout_));
        plan_.statuses[id] = ImportStatus::obsolete;
        plan_.imports.push_back(added);
        plan_.statuses.push_back(ImportStatus::added);
    }

    void enter(const Import& import, ImportId id) {
        Block& block = file_.blocks[import.block];
        block.alias_bits |= bit_of(block.imports.try_emplace({import.kind, import.alias}, id).first->first);
    }

    const Layout& layout_;
    ResolvedFile& file_;
    std::span<const Import> former_;
    Plan& plan_;
};

}  // namespace

Plan move_imports(const Layout& layout, ResolvedFile& file, const MoveContext& context, MoveResult& result) {
    const std::vector<Import> former = file.imports;
    const bool is_fragile = freedom_of_imports(file) != ImportFreedom::all;
    for (Import& import : file.imports) {
        const std::string_view target = std::exchange(import.target, new_target(import, file, context, result));
        file.may_hide_imports |= import.target != target && (is_fragile || would_hide_imports(file, import));
    }
    const Rules rules(file, &context.future_index, context.options.resolve);
    const PlanContext plan_context{layout, file, rules, context.options};
    Plan plan = start_plan(plan_context);
    // Two imports that get one target may share an alias only if the second goes once its names take the first.
    Plan without_uses = plan;
    ImportStatuses(plan, plan_context).decide(without_uses);
    for (BlockId block = 0; block < file.blocks.size(); ++block) {
        choose_aliases(file, block, former, rules, without_uses);
        file.blocks[block].imports.clear();
    }
    plan.imports = file.imports;
    plan.editing = ImportEditing::preserve;
    for (ImportId id = 0; id < former.size(); ++id) {
        if (former[id].target != file.imports[id].target) {
            plan.imports_as_written.emplace(id, former[id]);
        }
    }
    ImportMover mover(layout, file, former, plan);
    for (const ImportStatement& statement : file.import_statements) {
        mover.move(statement);
    }
    return plan;
}

}  // namespace phpfqn
