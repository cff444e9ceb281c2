#include "cli/server/features.hpp"

#include "rewriter/mode_rewrite.hpp"
#include "rewriter/quick_fixes.hpp"

namespace phpfqn {
namespace {

/// As with `--unknown`. A missing import is for the user to choose, so it is reported and not added.
RewriteOptions options_for_diagnostics(const Subject& subject) {
    RewriteOptions options = *subject.target.options;
    options.unknown = true;
    options.add_imports = false;
    return options;
}

bool is_a_dependency(const Subject& subject) {
    return subject.target.project->root() && subject.target.project->is_installed(subject.document.path);
}

Json diagnostic_of(const Finding& finding, const Positions& positions, const Abilities& abilities) {
    constexpr int warning = 2;
    constexpr int information = 3;
    constexpr int unnecessary = 1;
    Json diagnostic{{"range", positions.range_of(finding.place)},
                    {"severity", finding.problem >= Problem::unknown_name ? warning : information},
                    {"code", code_of(finding.problem)},
                    {"source", "phpfqn"},
                    {"message", message_of(finding)}};
    if (abilities.shows_tags && is_needless_import(finding.problem)) {
        diagnostic["tags"] = Json::array({unnecessary});
    }
    return diagnostic;
}

std::vector<TextEdit> edits_with(RewriteOptions options, const Subject& subject) {
    options.add_imports = options.add_imports && !subject.lacks_packages;
    const std::string_view text = subject.document.text;
    return Pipeline(text, options.needs_index() ? &subject.index : nullptr, options, subject.surroundings).edits(text);
}

class ActionList {
public:
    ActionList(const Subject& subject, const Json& params, const Editor& editor)
        : subject_(subject),
          editor_(editor),
          positions_(subject.document.text, editor.abilities.encoding),
          context_(params.value("context", Json::object())),
          selection_(positions_.span_of(params.at("range"))) {
        // Some editors send the cursor, and the diagnostics of its line.
        for (const Json& each : context_.value("diagnostics", Json::array())) {
            if (each.value("source", "") == "phpfqn") {
                const Span span = positions_.span_of(each.at("range"));
                selection_ = {std::min(selection_.begin, span.begin), std::max(selection_.end, span.end)};
            }
        }
    }

    Json make() && {
        RewriteOptions options = *subject_.target.options;
        if (is_wanted("quickfix")) {
            add_quick_fixes();
        }
        if (is_wanted("source.fixAll.phpfqn")) {
            add("source.fixAll.phpfqn", fmt::format("Fix all names ({})", name_of(options.mode)),
                edits_with(options, subject_));
        }
        if (is_wanted("source.organizeImports")) {
            options.mode = Mode::normalize;
            options.add_imports = true;
            add("source.organizeImports", "Organize imports", edits_with(options, subject_));
        }
        return std::move(actions_);
    }

private:
    [[nodiscard]] bool is_wanted(std::string_view kind) const {
        const Json only = context_.value("only", Json());
        return only.empty() || std::ranges::any_of(only, [kind](const Json& each) {
                   return (std::string(kind) + '.').starts_with(each.get<std::string>() + '.');
               });
    }

    void add_quick_fixes() {
        const std::string_view text = subject_.document.text;
        const RewriteOptions options = options_for_diagnostics(subject_);
        const Rewrite rewrite(text, &subject_.index, options, subject_.surroundings);
        const auto diagnostics_at = [&](Span place) {
            Json list = Json::array();
            for (const Finding& finding : rewrite.changes().findings) {
                if (finding.place == place) {
                    list.push_back(diagnostic_of(finding, positions_, editor_.abilities));
                }
            }
            return list;
        };
        for (const Finding& finding : rewrite.review().findings) {
            if (finding.problem == Problem::misplaced_class && touches(selection_, finding.place)) {
                if (std::optional<Json> edit = match_path(subject_.document, editor_)) {
                    add({{"title", "Make the namespace and the name match the path"},
                         {"kind", "quickfix"},
                         {"diagnostics", diagnostics_at(finding.place)}},
                        std::move(*edit));
                }
            }
        }
        for (const QuickFix& fix : quick_fixes(rewrite, selection_, subject_.index, options)) {
            add({{"title", fix.title},
                 {"kind", "quickfix"},
                 {"diagnostics", diagnostics_at(fix.place)},
                 {"isPreferred", fix.is_preferred}},
                workspace_edit(fix.edits));
        }
    }

    [[nodiscard]] Json workspace_edit(std::span<const TextEdit> edits) const {
        WorkspaceEdit edit(editor_);
        edit.change(subject_.document.path, subject_.document.text, edits);
        return std::move(edit).json();
    }

    void add(std::string_view kind, std::string_view title, std::span<const TextEdit> edits) {
        if (!edits.empty()) {
            add({{"title", title}, {"kind", kind}}, workspace_edit(edits));
        }
    }

    void add(Json action, Json edit) {
        if (editor_.abilities.takes_action_literals) {
            action["edit"] = std::move(edit);
            actions_.push_back(std::move(action));
        } else {
            actions_.push_back(
                {{"title", action["title"]}, {"command", apply_command}, {"arguments", Json::array({edit})}});
        }
    }

    const Subject& subject_;
    const Editor& editor_;
    Positions positions_;
    Json context_;
    Span selection_;
    Json actions_ = Json::array();
};

}  // namespace

Json diagnostics_of(const Subject& subject, const Abilities& abilities) {
    Json list = Json::array();
    if (is_a_dependency(subject)) {
        return list;
    }
    const RewriteOptions options = options_for_diagnostics(subject);
    const Pipeline pipeline(subject.document.text, &subject.index, options, subject.surroundings);
    std::vector<Finding> findings = pipeline.changes().findings;
    std::ranges::stable_sort(findings, {}, [](const Finding& each) { return each.place.begin; });
    const Positions positions(subject.document.text, abilities.encoding);
    for (const Finding& finding : findings) {
        list.push_back(diagnostic_of(finding, positions, abilities));
    }
    return list;
}

Json formatting_of(const Subject& subject, const Abilities& abilities) {
    return Positions(subject.document.text, abilities.encoding)
        .text_edits(edits_with(*subject.target.options, subject));
}

Json code_actions_for(const Subject& subject, const Json& params, const Editor& editor) {
    return ActionList(subject, params, editor).make();
}

}  // namespace phpfqn
