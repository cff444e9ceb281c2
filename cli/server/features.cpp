#include "cli/server/features.hpp"

#include "cli/project/git.hpp"
#include "rewriter/mode_rewrite.hpp"
#include "rewriter/quick_fixes.hpp"

namespace phpfqn {
namespace {

/// Diagnostics work as with `--unknown`. A missing import is reported and not added, so that the user chooses.
RewriteOptions options_for_diagnostics(const DocumentContext& context) {
    RewriteOptions options = *context.input.options;
    options.unknown = true;
    options.add_imports = false;
    return options;
}

std::vector<TextEdit> edits_with(RewriteOptions options, const DocumentContext& context) {
    options.add_imports = options.add_imports && !context.lacks_packages;
    const SymbolIndex* const index = options.needs_index() ? &context.index : nullptr;
    return ModeRewrite(context.document.text, index, options, context.file_context).checked_edits();
}

bool may_be_unmerged(const Document& document) try {
    const std::optional<std::string> top = find_upwards(parent_of(document.path), ".git");
    return document.is_file() && top && Repository(*top).is_unmerged(document.path);
} catch (const Error&) {
    return true;
}

/// What an editor may apply by itself on each save, when nobody looks at the imports.
std::vector<TextEdit> edits_on_save(RewriteOptions options, const DocumentContext& context, const Editor& editor) {
    if (editor.is_result_of_move(context.document)) {
        return {};
    }
    const std::vector<TextEdit> edits = edits_with(options, context);
    // A merge editor shows one side of a conflict, and the other may need any import.
    options.keep_unused = true;
    return !edits.empty() && may_be_unmerged(context.document) ? edits_with(options, context) : edits;
}

class ActionList {
public:
    ActionList(const DocumentContext& context, const Json& params, Editor& editor)
        : document_(context),
          editor_(editor),
          positions_(context.document.text, editor.capabilities.encoding),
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
        RewriteOptions options = *document_.input.options;
        if (is_wanted("quickfix")) {
            add_quick_fixes();
        }
        if (is_wanted("source.fixAll.phpfqn")) {
            RewriteOptions fixing = options;
            fixing.keeps_unrestorable = true;
            add("source.fixAll.phpfqn", fmt::format("Fix all names ({})", name_of(options.mode)),
                edits_on_save(fixing, document_, editor_));
        }
        if (is_wanted("source.organizeImports")) {
            options.mode = Mode::normalize;
            options.phpdoc_mode.reset();
            options.add_imports = true;
            add("source.organizeImports", "Organize imports", edits_with(options, document_));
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
        const std::string_view text = document_.document.text;
        const RewriteOptions options = options_for_diagnostics(document_);
        const ModeRewrite rewrite(text, &document_.index, options, document_.file_context);
        const std::vector<Diagnostic> findings = rewrite.findings();
        const auto diagnostics_at = [&](Span place) {
            Json list = Json::array();
            for (const Diagnostic& finding : findings) {
                if (finding.place.span == place) {
                    list.push_back(diagnostic_as_json(finding, positions_, editor_.capabilities));
                }
            }
            return list;
        };
        for (const Diagnostic& finding : findings) {
            const Span place = finding.place.span.value_or(Span{});
            if (finding.code == Code::misplaced_class && touches(selection_, place)) {
                for (auto& [title, edit] : placement_fixes(document_, editor_)) {
                    add({{"title", title}, {"kind", "quickfix"}, {"diagnostics", diagnostics_at(place)}},
                        std::move(edit));
                }
            }
        }
        for (const QuickFix& fix : quick_fixes(rewrite, selection_)) {
            Json action{{"title", fix.title}, {"kind", "quickfix"}, {"diagnostics", diagnostics_at(fix.place)}};
            if (editor_.capabilities.marks_preferred_actions) {
                action["isPreferred"] = fix.is_preferred;
            }
            add(std::move(action), workspace_edit(fix.edits));
        }
    }

    [[nodiscard]] Json workspace_edit(std::span<const TextEdit> edits) const {
        WorkspaceEdit edit(editor_);
        edit.change(document_.document.path, document_.document.text, edits);
        return std::move(edit).json();
    }

    void add(std::string_view kind, std::string_view title, std::span<const TextEdit> edits) {
        if (!edits.empty()) {
            add({{"title", title}, {"kind", kind}}, workspace_edit(edits));
        }
    }

    void add(Json action, Json edit) {
        if (editor_.capabilities.takes_action_literals) {
            action["edit"] = std::move(edit);
            actions_.push_back(std::move(action));
        } else {
            actions_.push_back(
                {{"title", action["title"]}, {"command", apply_command}, {"arguments", Json::array({edit})}});
        }
    }

    const DocumentContext& document_;
    Editor& editor_;
    Positions positions_;
    Json context_;
    Span selection_;
    Json actions_ = Json::array();
};

}  // namespace

std::vector<Diagnostic> findings_in(const DocumentContext& context) {
    const RewriteOptions options = options_for_diagnostics(context);
    return ModeRewrite(context.document.text, &context.index, options, context.file_context).findings();
}

Json diagnostic_as_json(const Diagnostic& finding, const Positions& positions, const ClientCapabilities& capabilities) {
    constexpr int warning = 2;
    constexpr int information = 3;
    constexpr int unnecessary = 1;
    Json json{{"range", positions.range_of(finding.place.span.value_or(Span{}))},
              {"severity", finding.severity == Severity::warning ? warning : information},
              {"code", name_of(finding.code)},
              {"source", "phpfqn"},
              {"message", finding.message}};
    if (capabilities.shows_tags && is_needless_import(finding.code)) {
        json["tags"] = Json::array({unnecessary});
    }
    return json;
}

Json formatting_of(const DocumentContext& context, const Editor& editor) {
    return Positions(context.document.text, editor.capabilities.encoding)
        .text_edits(edits_on_save(*context.input.options, context, editor));
}

Json rewrite_in(Mode mode, const DocumentContext& context, const ClientCapabilities& capabilities) {
    RewriteOptions options = *context.input.options;
    options.mode = mode;
    return Positions(context.document.text, capabilities.encoding).text_edits(edits_with(options, context));
}

Json code_actions_for(const DocumentContext& context, const Json& params, Editor& editor) {
    return ActionList(context, params, editor).make();
}

}  // namespace phpfqn
