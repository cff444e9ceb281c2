#include "rewriter/pipeline/rewrite.hpp"

#include "rewriter/imports/sections.hpp"

namespace phpfqn {
namespace {

/// A new `namespace` line and a first import can be inserted at one offset. The import's edit then writes both.
void add_other_changes(const Changes& others, Arena& arena, Changes& changes) {
    const std::size_t import_edits = changes.edits.size();
    for (const Change& change : others.list) {
        std::vector<Edit> own;
        for (const Edit& edit : others.edits_of(change)) {
            const std::span<Edit> candidates = std::span(changes.edits).first(import_edits);
            if (const auto import = std::ranges::find(candidates, edit.span, &Edit::span); import != candidates.end()) {
                import->text = arena.concat(edit.text, import->text.substr(import->text.find_first_not_of("\r\n")));
            } else {
                own.push_back(edit);
            }
        }
        changes.add(change, own);
    }
}

void add_name_changes(const ResolvedFile& file, const Plan& plan, Changes& changes) {
    changes.list.reserve(changes.list.size() + file.references.size());
    changes.edits.reserve(changes.edits.size() + file.references.size());
    for (std::size_t i = 0; i < file.references.size(); ++i) {
        const Reference& reference = file.references[i];
        const std::string_view spelling = plan.spellings[i].text;
        if (spelling.data() != reference.written.data() && spelling != reference.written) {
            if (reference.keep_reason == KeepReason::read_as_text &&
                has(spelling, '\\') != has(reference.written, '\\')) {
                throw SourceError(reference.span.begin, std::string(explain(reference.keep_reason)));
            }
            const Code by_spelling = spelling.starts_with('\\') ? Code::qualify_name : Code::shorten_name;
            changes.replace(plan.code_of_name_changes.value_or(by_spelling), reference.span, reference.written,
                            spelling);
        }
    }
}

/// Whether the text after `<?` is code depends on php.ini, so no result check could vouch for an edit there.
void refuse_edits_in_short_tags(const SyntaxTree& tree, std::span<const Edit> edits) {
    for (const Node& node : tree.nodes) {
        const auto is_inside = [&node](const Edit& edit) {
            return !edit.span.empty() && node.span.contains(edit.span.begin);
        };
        if (node.kind == NodeKind::short_tag && std::ranges::any_of(edits, is_inside)) {
            throw SourceError(node.span.begin,
                              "'<?' is taken as markup, but holds a name that must change; if php.ini makes it code, "
                              "pass --short-open-tag");
        }
    }
}

}  // namespace

Rewrite::Rewrite(const SourceFile& file, const Planner& planner) : file_(file), copy_(file) {
    if (file.skip_reason()) {
        return;
    }
    plan_ = planner(copy_);
    add_import_changes({file.layout(), names(), plan_, file.options()}, changes_);
    add_other_changes(plan_.other_changes, *names().arena, changes_);
    add_name_changes(names(), plan_, changes_);
    refuse_edits_in_short_tags(file.tree(), changes_.edits);
}

KeepReason Rewrite::keep_reason_of(std::size_t reference) const {
    const KeepReason resolved = names().references[reference].keep_reason;
    return resolved != KeepReason::none || file_.skip_reason() ? resolved : plan_.spellings[reference].keep_reason;
}

std::string Rewrite::result() const {
    std::string text = apply_edits(file_.text(), changes_.edits);
    if (!changes_.edits.empty()) {
        check_result(file_, copy_.intent, text);
    }
    return text;
}

std::vector<TextEdit> Rewrite::checked_edits() const {
    std::ignore = result();
    return smallest_edits(file_.text(), changes_.edits);
}

}  // namespace phpfqn
