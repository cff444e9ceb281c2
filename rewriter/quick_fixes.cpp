#include "rewriter/quick_fixes.hpp"

#include <fmt/format.h>

#include "grammar/text/lines.hpp"
#include "rewriter/move/names/planner.hpp"

namespace phpfqn {
namespace {

/// Each fix costs a rewrite of the file, and a selection may hold all of it.
constexpr std::size_t most_fixes = 40;

/// What one fix does. All other names and imports stay as they are.
struct FixRequest {
    std::optional<Mode> mode{};  ///< Without one, the configured mode and policies choose the spelling.
    ReferenceIds references{};
    std::optional<std::string_view> import{};  ///< For unknown names: the import that gives them their targets.
    std::optional<ImportId> removed{};
    ImportEditing editing = ImportEditing::preserve;
};

RewriteOptions options_for(const FixRequest& request, RewriteOptions options) {
    options.keep_unused = true;
    if (request.mode) {
        options.mode = *request.mode;
        options.phpdoc_mode.reset();
        options.kinds = RewriteOptions{}.kinds;
        options.keep_attributes = options.keep_links = options.no_new_imports = false;
        options.global_classes = options.global_functions = options.global_constants = GlobalPolicy::import;
    }
    return options;
}

/// To correct a name is to rename it within one file.
std::vector<TextEdit> edits_to_correct(Symbol written, std::string_view meaning, const SourceFile& file) {
    if (is_reserved({written.kind, last_segment(meaning)})) {
        return {};  // `clone` and `null` cannot be imported.
    }
    Renames renames;
    renames.add({written.kind, std::string(written.name), std::string(meaning)});
    const SymbolIndex& index = *file.index();
    const OldNames old_names(renames, index);
    const RewriteOptions options = options_for_move(file.options());
    const auto unrelated = [](auto... /*path*/) { return PathAnswer{}; };
    try {
        const MoveResult result = move_in_php(file.text(), {.renames = renames,
                                                            .old_names = old_names,
                                                            .index = index,
                                                            .future_index = index,
                                                            .options = options,
                                                            .paths = {unrelated, unrelated},
                                                            .changes_text = false});
        return smallest_edits(file.text(), result.changes.edits);
    } catch (const SourceError&) {
        return {};  // The file rules this rename out.
    }
}

QuickFix fix_for_whole_file(const ModeRewrite& rewrite, Span place) {
    return {"Fix all names in the file", place, rewrite.checked_edits()};
}

Plan plan_fix(const FixRequest& request, WorkingCopy& copy) {
    const SourceFile& source = copy.file;
    ResolvedFile& file = copy.names_to_change();
    if (request.import) {
        repair(file, request.references, *request.import, *source.index(), copy.intent);
    }
    for (std::size_t i = 0; i < file.references.size(); ++i) {
        if (file.references[i].keep_reason == KeepReason::none && !std::ranges::binary_search(request.references, i)) {
            file.references[i].keep_reason = KeepReason::kept_by_option;
        }
    }
    const RewriteOptions& options = source.options();
    Plan plan = make_plan({source.layout(), file, Rules(file, source.index(), options.resolve), options});
    plan.editing = request.editing;
    for (ImportId id = 0; id < file.imports.size(); ++id) {
        plan.statuses[id] = id == request.removed ? ImportStatus::unused : ImportStatus::stays;
    }
    return plan;
}

class QuickFixFinder {
public:
    QuickFixFinder(const ModeRewrite& rewrite, Span selection)
        : selection_(selection), rewrite_(rewrite), file_(rewrite.file()), names_(rewrite.names()) {}

    std::vector<QuickFix> run() && {
        for (const ImportChoice& choice : rewrite_.review().choices) {
            offer_candidates(choice);
        }
        for (const Correction& correction : rewrite_.review().corrections) {
            if (touches(selection_, correction.place) && !has_fix_for(correction.place)) {
                offer_meanings(correction);
            }
        }
        std::optional<Span> first_finding;
        for (const Diagnostic& finding : rewrite_.findings()) {
            if (const Span place = finding.place.span.value_or(Span{}); touches(selection_, place)) {
                first_finding = first_finding.value_or(place);
                offer_change(finding.code, place);
            }
        }
        for (std::size_t i = 0; i < names_.references.size(); ++i) {
            const Reference& name = names_.references[i];
            if (touches(selection_, name.span) && name.keep_reason == KeepReason::none && !is_in_doubt(name)) {
                offer_other_spelling(i);
            }
        }
        if (first_finding) {
            offer_keep_marker(*first_finding);
        }
        return std::move(fixes_);
    }

private:
    [[nodiscard]] bool has_fix_for(Span place) const {
        return std::ranges::find(fixes_, place, &QuickFix::place) != fixes_.end();
    }

    /// Another spelling of an unknown name would only hide the mistake.
    [[nodiscard]] bool is_in_doubt(const Reference& name) const {
        const std::vector<Correction>& corrections = rewrite_.review().corrections;
        return std::ranges::find(corrections, Symbol{name.kind, name.target}, &Correction::written) !=
               corrections.end();
    }

    void offer_candidates(const ImportChoice& choice) {
        const auto selected = std::ranges::find_if(
            choice.references, [this](std::size_t i) { return touches(selection_, names_.references[i].span); });
        if (selected == choice.references.end()) {
            return;
        }
        const Mode mode = file_.options().mode;
        for (const std::string_view import : choice.imports) {
            offer({.title = fmt::format("{} {}", mode == Mode::qualify ? "Use" : "Import", import),
                   .place = names_.references[*selected].span,
                   .is_preferred = import == choice.imports.front() && !choice.is_tie},
                  {.references = choice.references, .import = import});
        }
    }

    void offer_meanings(const Correction& correction) {
        for (const std::string_view meaning : correction.meanings) {
            if (may_try()) {
                add({.title = fmt::format("Change to {}", meaning),
                     .place = correction.place,
                     .edits = edits_to_correct(correction.written, meaning, file_),
                     .is_preferred = correction.meanings.size() == 1});
            }
        }
    }

    /// Offers the change that a finding of the mode stands for: alone if that can be done, and else with all others.
    void offer_change(Code code, Span place) {
        const auto name = std::ranges::find(names_.references, place, &Reference::span);
        bool is_offered = false;
        if (is_needless_import(code)) {
            offer_removal(place);
            return;
        }
        if (code == Code::unsorted_imports || code == Code::import_style) {
            is_offered = offer({.title = "Sort and format the imports", .place = place, .is_preferred = true},
                               {.editing = ImportEditing::clean});
        } else if (code == Code::qualify_name && name != names_.references.end()) {
            is_offered = offer({.title = title_for_full(*name), .place = place, .is_preferred = true},
                               {.references = {static_cast<std::size_t>(name - names_.references.begin())}});
        } else if ((code == Code::shorten_name || code == Code::add_import) && name != names_.references.end()) {
            is_offered =
                offer({.title = fmt::format("Shorten {}", name->written), .place = place, .is_preferred = true},
                      {.references = references_like(*name)});
        }
        if (!is_offered && code < Code::unknown_name && may_try()) {
            add(fix_for_whole_file(rewrite_, place));
        }
    }

    void offer_removal(Span place) {
        for (ImportId id = 0; id < names_.imports.size(); ++id) {
            if (const Import& import = names_.imports[id]; touches(place, import.item)) {
                offer({.title = fmt::format("Remove the import of {}", import.target),
                       .place = place,
                       .is_preferred = true},
                      {.removed = id});
            }
        }
    }

    static std::string title_for_full(const Reference& name) { return fmt::format("Write \\{} in full", name.target); }

    [[nodiscard]] ReferenceIds references_like(const Reference& name) const {
        ReferenceIds positions;
        for (std::size_t i = 0; i < names_.references.size(); ++i) {
            const Reference& other = names_.references[i];
            if (other.written == name.written && other.kind == name.kind && other.block == name.block) {
                positions.push_back(i);
            }
        }
        return positions;
    }

    void offer_other_spelling(std::size_t position) {
        const Reference& name = names_.references[position];
        if (name.rule == Rule::fully_qualified) {
            offer({fmt::format("Import {}", name.target), name.span}, {Mode::shorten, references_like(name)});
        } else {
            offer({title_for_full(name), name.span}, {Mode::qualify, {position}});
        }
    }

    bool may_try() { return ++attempts_ <= most_fixes; }

    /// Returns whether the request changes anything.
    bool offer(QuickFix fix, const FixRequest& request) {
        if (!may_try()) {
            return false;
        }
        const RewriteOptions options = options_for(request, file_.options());
        const SourceFile file(file_.text(), file_.index(), options);
        fix.edits = Rewrite(file, std::bind_front(plan_fix, request)).checked_edits();
        const bool changes = !fix.edits.empty();
        add(std::move(fix));
        return changes;
    }

    void add(QuickFix fix) {
        if (!fix.edits.empty() && std::ranges::find(fixes_, fix.edits, &QuickFix::edits) == fixes_.end()) {
            fixes_.push_back(std::move(fix));
        }
    }

    void offer_keep_marker(Span place) {
        const Offset line_end = Lines(file_.text()).around(place.begin).end;
        std::vector<TextEdit> edits{{{line_end, line_end}, fmt::format(" // {}", keep_marker)},
                                    {{place.begin, place.begin}, fmt::format("/* {} */ ", keep_marker)}};
        if (file_.tree().language == Language::blade) {
            edits.insert(edits.begin() + 1, {{line_end, line_end}, fmt::format("{{{{-- {} --}}}}", keep_marker)});
        }
        for (const TextEdit& edit : edits) {
            if (adds_only_a_comment(edit)) {
                fixes_.push_back({"Keep this line as it is", place, {edit}});
                return;
            }
        }
    }

    /// The end of a line may lie in a string or in markup, where the marker would be no comment.
    [[nodiscard]] bool adds_only_a_comment(const TextEdit& edit) const {
        const std::string text = apply_edits(file_.text(), {{edit.span, edit.text}});
        const Offset marker = edit.span.begin + to_offset(edit.text.find(keep_marker));
        try {
            const SourceFile marked(text, file_.index(), file_.options());
            return touches_any(marked.tree().comments, {marker, marker + 1}) &&
                   std::ranges::equal(marked.names().references, names_.references, {}, &Reference::written,
                                      &Reference::written);
        } catch (const SourceError&) {
            return false;
        }
    }

    Span selection_;
    const ModeRewrite& rewrite_;
    const SourceFile& file_;
    const ResolvedFile& names_;
    std::size_t attempts_ = 0;
    std::vector<QuickFix> fixes_;
};

}  // namespace

std::vector<QuickFix> quick_fixes(const ModeRewrite& rewrite, Span selection) {
    if (rewrite.file().skip_reason()) {
        return {};
    }
    if (rewrite.converts_draft()) {
        return {fix_for_whole_file(rewrite, selection)};
    }
    return QuickFixFinder(rewrite, selection).run();
}

}  // namespace phpfqn
