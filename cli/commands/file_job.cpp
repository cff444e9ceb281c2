#include "cli/commands/file_job.hpp"

#include "cli/output/diff.hpp"
#include "cli/output/listing.hpp"
#include "cli/system/paths.hpp"
#include "rewriter/mode_rewrite.hpp"
#include "rewriter/patched_rewrite.hpp"

namespace phpfqn {
namespace {

std::size_t count_undecided(const ResolvedFile& names) {
    return static_cast<std::size_t>(std::ranges::count_if(names.references, [](const Reference& name) {
        return name.is_undecided && name.origin == Origin::code && name.keep_reason != KeepReason::not_indexed;
    }));
}

class FileJob {
public:
    FileJob(const InputFile& input, Workspace& workspace, const Actions& actions)
        : input_(input), workspace_(workspace), index_(workspace.index_for(input)), actions_(actions) {}

    JobResult run() && {
        try {
            text_ = input_.project->text_of(input_);
            source_ = text_;
            if (input_.is_excluded) {
                report_.output = source_;
            } else {
                rewrite();
            }
        } catch (const std::exception& error) {
            add({diagnostic_of(error)}, source_);
        }
        return {std::move(report_), is_clean_};
    }

private:
    void rewrite() {
        const ModeRewrite rewrite(source_, index_, *input_.options, workspace_.file_context_of(input_));
        const Review& review = rewrite.review();
        const bool has_findings = !rewrite.changes().list.empty() || !review.findings.empty();
        report_.needs_change = !rewrite.changes().edits.empty();
        report_.optional_vendors = review.optional_vendors;
        workspace_.baselines().note(*input_.project, review.unknown_names);
        if (review.absent_host) {
            report_.absent_host = AbsentHost{*review.absent_host, input_.path};
            locate({&report_.absent_host->finding, 1}, input_.shown, source_);
        }
        report_.undecided_names = count_undecided(rewrite.names());
        add(rewrite.names().warnings, source_);
        if (actions_.list) {
            report_.output =
                list_references(actions_.format, input_.shown, source_, rewrite.names(), rewrite.reasons_to_keep());
        } else if (actions_.check) {
            report_.findings = counts_of(rewrite.changes(), review.findings);
        } else if (!input_.project->settings().write_baseline) {
            add(review.findings, source_);  // They have no fix, so nothing else would tell of them.
        }
        // These reports offer the edits as fixes, so the result is checked for them too.
        const bool offers_fixes =
            actions_.prints_findings() && (actions_.format == Format::json || actions_.format == Format::sarif);
        const bool applies = report_.needs_change && (actions_.diff || actions_.in_place);
        const std::string result =
            actions_.print || applies || (offers_fixes && report_.needs_change) ? rewrite.result() : "";
        if (actions_.prints_findings() && has_findings) {
            report_.output = render_findings(rewrite.findings(), input_.path, input_.shown, source_, actions_);
        }
        if (actions_.print) {
            report_.output = result;
        }
        if (applies) {
            apply(result);
        }
        is_clean_ = !has_findings && report_.diagnostics.empty() && review.choices.empty() && !review.absent_host &&
                    review.optional_vendors.empty() && review.unknown_names.empty();
    }

    void apply(const std::string& result) {
        if (actions_.diff) {
            report_.output += unified_diff(path_from(actions_.diff_base, input_.path), source_, result, actions_.color);
        }
        if (!actions_.in_place) {
            return;
        }
        if (!input_.project->settings().in_place) {
            warn("not rewritten, since its own project does not set in-place; pass --in-place");
        } else if (const HiddenChanges* const hidden = workspace_.hidden_changes_to(input_.path)) {
            const std::string safe =
                rewrite_before_patch(source_, hidden->patch, index_, *input_.options).value_or(std::string(source_));
            if (safe != result) {
                warn(fmt::format(
                    "{} has hidden its unstaged changes, so {}; stage all of it to have it rewritten in full",
                    hidden->runner, safe == source_ ? "it was left as it is" : "its imports were kept"));
            }
            save(safe);
        } else {
            save(result);
        }
    }

    void save(const std::string& result) {
        if (result != source_) {
            workspace_.saver().save(input_, source_, result, std::bind_front(&FileJob::rewrite_unstaged, this));
            report_.rewritten_path = input_.shown;
        }
    }

    void warn(std::string message) { add({warning(Code::incomplete_input, std::move(message))}, source_); }

    std::string rewrite_unstaged(std::string_view current) {
        RewriteOptions options = *input_.options;
        options.staged_source = source_;
        try {
            return ModeRewrite(current, index_, options, workspace_.file_context_of(input_)).result();
        } catch (const SourceError& error) {
            const std::string message = fmt::format("only the staged content was rewritten: {}", error.what());
            add({warning(Code::incomplete_input, message, error.place())}, current);
            return std::string(current);
        }
    }

    void add(std::vector<Diagnostic> diagnostics, std::string_view source) {
        sort_by_place(diagnostics);
        locate(diagnostics, input_.shown, source);
        std::ranges::move(diagnostics, std::back_inserter(report_.diagnostics));
    }

    const InputFile& input_;
    Workspace& workspace_;
    const SymbolIndex* index_;
    const Actions& actions_;
    FileText text_;
    std::string_view source_;
    FileReport report_;
    bool is_clean_ = false;
};

}  // namespace

JobResult process(const InputFile& input, Workspace& workspace, const Actions& actions) {
    return FileJob(input, workspace, actions).run();
}

}  // namespace phpfqn
