#include "cli/commands/file_job.hpp"

#include "cli/output/diff.hpp"
#include "cli/output/listing.hpp"
#include "cli/output/path_style.hpp"
#include "cli/output/report.hpp"
#include "cli/system/paths.hpp"
#include "rewriter/mode_rewrite.hpp"

namespace phpfqn {
namespace {

/// Without `--check`, what has no fix would go unsaid.
std::vector<Warning> as_warnings(std::span<const Finding> findings) {
    std::vector<Warning> warnings;
    for (const Finding& finding : findings) {
        warnings.push_back({finding.place.begin, message_of(finding)});
    }
    std::ranges::stable_sort(warnings, {}, &Warning::offset);
    return warnings;
}

class FileJob {
public:
    FileJob(const InputFile& input, Workspace& workspace, const Actions& actions)
        : input_(input), workspace_(workspace), index_(workspace.index_for(input)), actions_(actions) {}

    JobResult run() && {
        try {
            source_ = Workspace::read(input_);
            if (input_.is_excluded) {
                outcome_.output = source_;
            } else {
                rewrite();
            }
        } catch (const SourceError& error) {
            Lines lines(source_);
            const Offset offset = std::min(error.offset(), to_offset(source_.size()));
            fail(error.what(), lines.locate(offset));
            outcome_.complaints += offset == 0 ? "" : excerpt(source_, lines.around(offset), offset);
        } catch (const Error& error) {
            fail(error.what(), std::nullopt);
        }
        return {std::move(outcome_), is_clean_};
    }

private:
    void rewrite() {
        const Pipeline pipeline(source_, index_, *input_.options, Workspace::file_context_of(input_));
        const ResolvedFile& names = pipeline.names();
        const Review& review = pipeline.review();
        is_clean_ = pipeline.changes().findings.empty() && names.warnings.empty() && review.choices.empty() &&
                    review.optional_vendors.empty();
        outcome_.needs_change = !pipeline.changes().edits.empty();
        outcome_.optional_vendors = review.optional_vendors;
        outcome_.undecided_names =
            static_cast<std::size_t>(std::ranges::count_if(names.references, [](const Reference& name) {
                return name.is_undecided && name.origin == Origin::code && name.keep_reason != KeepReason::not_indexed;
            }));
        warn(names.warnings);
        if (actions_.list) {
            outcome_.output = list_references(actions_.format, input_.shown, source_, names,
                                              [&pipeline](std::size_t i) { return pipeline.reason_to_stay(i); });
        }
        if (actions_.check) {
            outcome_.findings = counts_of(pipeline.changes());
        } else if (!actions_.list) {
            warn(as_warnings(review.findings));
        }
        if (actions_.prints_findings() && !pipeline.changes().findings.empty()) {
            report(items_of(source_, pipeline.changes()));
        }
        if (actions_.print) {
            outcome_.output = pipeline.result();
        }
        if (outcome_.needs_change && (actions_.diff || actions_.in_place)) {
            const std::string result = pipeline.result();
            if (actions_.diff) {
                outcome_.output +=
                    unified_diff(path_from(actions_.diff_base, input_.path), source_, result, actions_.color);
            }
            if (actions_.in_place) {
                workspace_.save(input_, source_, result, std::bind_front(&FileJob::rewrite_unstaged, this));
                outcome_.rewritten = input_.shown;
            }
        }
    }

    std::string rewrite_unstaged(std::string_view current) {
        RewriteOptions options = *input_.options;
        options.staged_source = source_;
        try {
            return Pipeline(current, index_, options, Workspace::file_context_of(input_)).result();
        } catch (const SourceError& error) {
            warn(Lines(current).locate(error.offset()),
                 fmt::format("only the staged content was rewritten: {}", error.what()));
            return std::string(current);
        }
    }

    void report(std::span<const ReportItem> items) {
        outcome_.output =
            render(actions_.format, path_in_report(actions_.format, input_.path, input_.shown), items, actions_.color);
    }

    [[nodiscard]] std::string place_of(std::optional<Position> position) const {
        return position ? fmt::format("{}:{}:{}", input_.shown, position->line, position->column) : input_.shown;
    }

    void warn(Position position, std::string_view message) {
        outcome_.complaints += actions_.quiet ? "" : complaint(place_of(position), Severity::warning, message);
    }

    void warn(std::span<const Warning> warnings) {
        if (!warnings.empty()) {
            Lines lines(source_);
            std::ranges::for_each(warnings,
                                  [&](const Warning& each) { warn(lines.locate(each.offset), each.message); });
        }
    }

    void fail(std::string_view message, std::optional<Position> position) {
        outcome_.failed = true;
        outcome_.complaints += complaint(place_of(position), Severity::error, message);
        if (actions_.prints_findings() && actions_.format != Format::text) {
            report(std::array{error_item(message, position.value_or(Position{}))});
        }
    }

    const InputFile& input_;
    Workspace& workspace_;
    const SymbolIndex* index_;
    const Actions& actions_;
    std::string_view source_;
    FileReport outcome_;
    bool is_clean_ = false;
};

}  // namespace

JobResult process(const InputFile& input, Workspace& workspace, const Actions& actions) {
    return FileJob(input, workspace, actions).run();
}

}  // namespace phpfqn
