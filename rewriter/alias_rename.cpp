#include "rewriter/alias_rename.hpp"

#include <fmt/format.h>

#include "rewriter/spelling/alias_table.hpp"

namespace phpfqn {
namespace {

void refuse_clash(const Import& import, Symbol alias, const Plan& plan, const ResolvedFile& file, const Rules& rules) {
    if (!is_full_name(alias.name) || is_qualified(alias.name)) {
        throw Error(fmt::format("'{}' is not an alias that PHP takes", alias.name));
    }
    if (is_reserved(alias)) {
        throw Error(fmt::format("'{}' is reserved", alias.name));
    }
    if (import.is_mentioned) {
        throw Error(fmt::format("a comment or markup may rely on {}, and cannot be rewritten", import.alias));
    }
    const AliasTable aliases(plan, file);
    if (alias != Symbol{import.kind, import.alias} &&
        (aliases.is_taken(import.block, alias, import.target) || aliases.is_loose_word(import.block, alias) ||
         aliases.is_tag(alias) || rules.may_capture_components(alias))) {
        throw Error(fmt::format("{} means something else in this file", alias.name));
    }
}

Plan plan_alias(ImportId id, std::string_view alias, const WorkingCopy& copy) {
    const SourceFile& source = copy.file;
    const ResolvedFile& file = source.names();
    const Rules rules(file, source.index(), source.options().resolve);
    Plan plan = start_plan({source.layout(), file, rules, source.options()});
    plan.editing = ImportEditing::preserve;
    for (const Reference& name : file.references) {
        const std::string_view rest = name.written.substr(first_segment(name.written).size());
        plan.spellings.push_back({name.via == id ? file.arena->concat(alias, rest) : name.written, name.via});
    }
    const Import& import = file.imports[id];
    refuse_clash(import, {import.kind, alias}, plan, file, rules);
    if (const std::optional<Span> span = alias_span(import, source.tree())) {
        const bool is_needless = alias == last_segment(import.target) && source.tree().language == Language::php &&
                                 source.tree().comments_in(import.item).empty();
        const Edit edit = is_needless ? Edit{{import.name.end, span->end}, ""} : Edit{*span, alias};
        plan.renamed_parts[edit.span.begin] = edit;
    }
    plan.imports_as_written.emplace(id, import);
    plan.imports[id].alias = alias;
    return plan;
}

}  // namespace

std::optional<Span> alias_span(const Import& import, const SyntaxTree& tree) {
    const auto nodes = tree.nodes_in(import.item);
    const auto alias = std::ranges::find(nodes, NodeKind::import_alias, &Node::kind);
    return alias == nodes.end() ? std::nullopt : std::optional(alias->span);
}

std::vector<TextEdit> rename_alias(const SourceFile& file, ImportId id, std::string_view alias) {
    if (file.skip_reason()) {
        throw Error("the file is one that phpfqn leaves as it is");
    }
    return Rewrite(file, std::bind_front(plan_alias, id, alias)).checked_edits();
}

}  // namespace phpfqn
