#include "rewriter/quick_fixes.hpp"

#include <fmt/format.h>

#include "grammar/text/lines.hpp"

namespace phpfqn {
namespace {

/// Each fix costs a rewrite of the file, and a selection may hold all of it.
constexpr std::size_t most_fixes = 40;

/// What one fix does. All other names and imports stay as they are.
struct FixRequest {
    Mode mode = Mode::normalize;
    ReferenceIds references{};
    std::optional<std::string_view> import{};  ///< For unknown names: the import that gives them their targets.
    std::optional<ImportId> removed{};
};

RewriteOptions options_for(const FixRequest& request, RewriteOptions options) {
    options.mode = request.mode;
    options.keep_unused = true;
    if (!request.import) {
        options.kinds = RewriteOptions{}.kinds;
        options.keep_attributes = options.keep_links = options.no_new_imports = false;
        options.global_classes = options.global_functions = options.global_constants = GlobalPolicy::import;
    }
    return options;
}

Plan plan_fix(const FixRequest& request, SourceFile& source) {
    ResolvedFile& file = source.names();
    if (request.import) {
        repair(file, request.references, *request.import, *source.index());
    }
    for (std::size_t i = 0; i < file.references.size(); ++i) {
        if (file.references[i].keep_reason == KeepReason::none && !std::ranges::binary_search(request.references, i)) {
            file.references[i].keep_reason = KeepReason::kept_by_option;
        }
    }
    const RewriteOptions& options = source.options();
    Plan plan = make_plan({source.layout(), file, Rules(file, source.index(), options.resolve), options});
    plan.editing = ImportEditing::preserve;
    for (ImportId id = 0; id < file.imports.size(); ++id) {
        plan.statuses[id] = id == request.removed ? ImportStatus::unused : ImportStatus::stays;
    }
    return plan;
}

class QuickFixFinder {
public:
    QuickFixFinder(const ModeRewrite& rewrite, Span selection)
        : selection_(selection), rewrite_(rewrite), file_(rewrite.file()), names_(file_.names()) {}

    std::vector<QuickFix> run() && {
        for (const ImportChoice& choice : rewrite_.review().choices) {
            offer_candidates(choice);
        }
        std::optional<Span> first_finding;
        for (const Diagnostic& finding : rewrite_.findings()) {
            const Span place = finding.place.span.value_or(Span{});
            if (!touches(selection_, place)) {
                continue;
            }
            first_finding = first_finding.value_or(place);
            if (is_needless_import(finding.code)) {
                offer_removal(place);
            }
        }
        for (std::size_t i = 0; i < names_.references.size(); ++i) {
            if (touches(selection_, names_.references[i].span) &&
                names_.references[i].keep_reason == KeepReason::none) {
                offer_other_spelling(i);
            }
        }
        if (first_finding) {
            offer_keep_marker(*first_finding);
        }
        return std::move(fixes_);
    }

private:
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
                   .is_preferred = import == choice.imports.front()},
                  {.mode = mode, .references = choice.references, .import = import});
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

    void offer_other_spelling(std::size_t position) {
        const Reference& name = names_.references[position];
        if (name.rule != Rule::fully_qualified) {
            offer({fmt::format("Write \\{} in full", name.target), name.span}, {Mode::qualify, {position}});
            return;
        }
        FixRequest request{Mode::shorten};
        for (std::size_t i = 0; i < names_.references.size(); ++i) {
            const Reference& other = names_.references[i];
            if (other.written == name.written && other.kind == name.kind && other.block == name.block) {
                request.references.push_back(i);
            }
        }
        offer({fmt::format("Import {}", name.target), name.span}, request);
    }

    void offer(QuickFix fix, const FixRequest& request) {
        if (++attempts_ > most_fixes) {
            return;
        }
        const RewriteOptions options = options_for(request, file_.options());
        SourceFile file(file_.text(), file_.index(), options);
        fix.edits = Rewrite(file, std::bind_front(plan_fix, request)).checked_edits();
        if (!fix.edits.empty()) {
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
    if (rewrite.file().skip_reason() || rewrite.converts_draft()) {
        return {};
    }
    return QuickFixFinder(rewrite, selection).run();
}

}  // namespace phpfqn
