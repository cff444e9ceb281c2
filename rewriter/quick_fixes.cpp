#include "rewriter/quick_fixes.hpp"

#include <fmt/format.h>

#include "grammar/php/parser.hpp"
#include "grammar/text/lines.hpp"
#include "rewriter/move/sections.hpp"
#include "rewriter/verify.hpp"

namespace phpfqn {
namespace {

/// Each fix costs a rewrite of the file, and a selection may hold all of it.
constexpr std::size_t most_fixes = 40;

/// What one fix does. All other names and imports are held.
struct FixRequest {
    Mode mode = Mode::normalize;
    std::vector<std::size_t> references{};
    std::string_view import{};  ///< Which gives the references their targets.
    std::optional<ImportId> removed{};
};

class Fixer {
public:
    Fixer(const Rewrite& rewrite, Span selection, const SymbolIndex& index, const RewriteOptions& options)
        : selection_(selection),
          index_(index),
          options_(options),
          rewrite_(rewrite),
          names_(rewrite_.names()),
          tree_(rewrite_.tree()) {}

    std::vector<QuickFix> run() && {
        if (!rewrite_.may_change()) {
            return {};
        }
        std::ranges::for_each(rewrite_.review().choices, std::bind_front(&Fixer::offer_candidates, this));
        std::vector<Finding> findings;
        std::ranges::copy_if(rewrite_.changes().findings, std::back_inserter(findings),
                             [this](const Finding& each) { return touches(selection_, each.place); });
        std::ranges::for_each(findings, std::bind_front(&Fixer::offer_removal, this));
        for (std::size_t i = 0; i < names_.references.size(); ++i) {
            if (touches(selection_, names_.references[i].span) &&
                names_.references[i].keep_reason == KeepReason::none) {
                offer_other_spelling(i);
            }
        }
        if (!findings.empty()) {
            offer_keep_marker(findings.front().place);
        }
        return std::move(fixes_);
    }

private:
    void offer_candidates(const ImportChoice& choice) {
        const auto selected = std::ranges::find_if(
            choice.references, [this](std::size_t i) { return touches(selection_, names_.references[i].span); });
        for (const std::string_view import :
             selected == choice.references.end() ? std::vector<std::string_view>{} : choice.imports) {
            offer({fmt::format("{} {}", options_.mode == Mode::qualify ? "Use" : "Import", import),
                   names_.references[*selected].span,
                   {},
                   import == choice.imports.front()},
                  {options_.mode, choice.references, import});
        }
    }

    void offer_removal(const Finding& finding) {
        for (ImportId id = 0; id < names_.imports.size() && is_needless_import(finding.problem); ++id) {
            if (const Import& import = names_.imports[id]; touches(finding.place, import.item)) {
                offer({fmt::format("Remove the import of {}", import.target), finding.place, {}, true},
                      {.removed = id});
            }
        }
    }

    void offer_other_spelling(std::size_t position) {
        const Reference& name = names_.references[position];
        if (name.rule != Rule::fully_qualified) {
            offer({fmt::format("Write \\{} in full", name.target), name.span, {}}, {Mode::qualify, {position}});
            return;
        }
        FixRequest request{Mode::shorten};
        for (std::size_t i = 0; i < names_.references.size(); ++i) {
            const Reference& other = names_.references[i];
            if (other.written == name.written && other.kind == name.kind && other.block == name.block) {
                request.references.push_back(i);
            }
        }
        offer({fmt::format("Import {}", name.target), name.span, {}}, request);
    }

    [[nodiscard]] RewriteOptions options_for(const FixRequest& request) const {
        RewriteOptions options = options_;
        options.mode = request.mode;
        options.keep_unused = true;
        if (request.import.empty()) {
            options.kinds = RewriteOptions{}.kinds;
            options.keep_attributes = options.keep_links = options.no_new_imports = false;
            options.global_classes = options.global_functions = options.global_constants = GlobalPolicy::import;
        }
        return options;
    }

    void offer(QuickFix fix, const FixRequest& request) {
        if (++attempts_ > most_fixes) {
            return;
        }
        const RewriteOptions options = options_for(request);
        ResolvedFile file = resolve(tree_, &index_, options.resolve);
        repair(file, request.import.empty() ? std::span<const std::size_t>{} : request.references, request.import);
        for (std::size_t i = 0; i < file.references.size(); ++i) {
            if (file.references[i].keep_reason == KeepReason::none &&
                !std::ranges::binary_search(request.references, i)) {
                file.references[i].keep_reason = KeepReason::kept_by_option;
            }
        }
        const Layout layout(tree_);
        const Rules rules(file, &index_, options.resolve);
        const PlanContext context{layout, file, rules, options};
        Plan plan = make_plan(context);
        for (ImportId id = 0; id < file.imports.size(); ++id) {
            plan.statuses[id] = id == request.removed ? ImportStatus::unused : ImportStatus::stays;
        }
        plan.respelled.emplace();
        Changes changes;
        add_section_changes(context, file.imports, plan, changes);
        add_name_changes(file, plan, changes);
        try {
            verify(tree_, file, apply_edits(tree_.source, changes.edits), &index_, options.resolve);
        } catch (const SourceError&) {
            return;
        }
        fix.edits = smallest_edits(tree_.source, changes.edits);
        if (!fix.edits.empty()) {
            fixes_.push_back(std::move(fix));
        }
    }

    /// The end of the line may lie in a string or in markup, so the marker must prove to be a comment.
    void offer_keep_marker(Span place) {
        const Offset line_end = Lines(tree_.source).around(place.begin).end;
        for (const Edit& edit :
             {Edit{{line_end, line_end}, " // phpfqn:keep"}, Edit{{place.begin, place.begin}, "/* phpfqn:keep */ "}}) {
            try {
                const std::string text = apply_edits(tree_.source, {edit});
                const SyntaxTree tree = parse(text, {options_.resolve.short_open_tag});
                const ResolvedFile file = resolve(tree, &index_, options_.resolve);
                const Offset inside = edit.span.begin + to_offset(edit.text.find("keep"));
                if (touches_any(tree.comments, {inside, inside + 1}) &&
                    std::ranges::equal(file.references, names_.references, {}, &Reference::written,
                                       &Reference::written)) {
                    fixes_.push_back({"Keep this line as it is", place, {{edit.span, std::string(edit.text)}}});
                    return;
                }
            } catch (const SourceError&) {
                continue;
            }
        }
    }

    Span selection_;
    const SymbolIndex& index_;
    const RewriteOptions& options_;
    const Rewrite& rewrite_;
    const ResolvedFile& names_;
    const SyntaxTree& tree_;
    std::size_t attempts_ = 0;
    std::vector<QuickFix> fixes_;
};

}  // namespace

std::vector<QuickFix> quick_fixes(const Rewrite& rewrite, Span selection, const SymbolIndex& index,
                                  const RewriteOptions& options) {
    return Fixer(rewrite, selection, index, options).run();
}

}  // namespace phpfqn
