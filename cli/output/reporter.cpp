#include "cli/output/reporter.hpp"

#include "cli/output/path_style.hpp"
#include "cli/system/paths.hpp"

namespace phpfqn {

namespace {

constexpr std::size_t most_paths_in_hook = 10;

/// "Aws 12, Redis 3, and 5 more"
std::string by_frequency(const std::map<std::string, std::size_t>& counts) {
    constexpr std::size_t most = 15;
    std::vector<std::pair<std::string, std::size_t>> rows(counts.begin(), counts.end());
    std::ranges::stable_sort(rows, std::greater{}, [](const auto& row) { return row.second; });
    rows.resize(std::min(rows.size(), most));
    std::string text;
    for (const auto& [name, count] : rows) {
        text += fmt::format("{}{} {}", text.empty() ? "" : ", ", name, count);
    }
    return counts.size() > most ? fmt::format("{}, and {} more", text, counts.size() - most) : text;
}

}  // namespace

Actions Actions::of(const Settings& settings, bool is_one_text) {
    Actions actions{.in_place = settings.in_place && !settings.list,
                    .diff = settings.diff && !settings.list,
                    .check = (settings.check || settings.statistics) && !settings.list,
                    .list = settings.list,
                    .statistics = settings.statistics,
                    .quiet = settings.quiet,
                    .color = wants_color(settings.color),
                    .is_for_hook = settings.staged || settings.only_php,
                    .format = settings.diff ? Format::text : settings.format};
    if (!settings.names_action()) {
        (is_one_text ? actions.print : actions.diff) = true;
    }
    return actions;
}

std::string render_findings(std::vector<Diagnostic> findings, const std::string& path, const std::string& shown,
                            std::string_view source, const Actions& actions) {
    sort_by_place(findings);
    locate(findings, shown, source);
    return render(actions.format, path_in_report(actions.format, path, shown), findings, actions.color);
}

Reporter::Reporter(Console& console, const Actions& actions, std::size_t file_count)
    : console_(console),
      actions_(actions),
      file_count_(file_count),
      frame_(actions.prints_findings() ? frame_of(actions.format) : ReportFrame{}) {}

void Reporter::report(const Diagnostic& diagnostic) {
    if (diagnostic.severity == Severity::error) {
        ++errors_;
        if (actions_.prints_findings() && actions_.format != Format::text) {
            const std::string path = diagnostic.place.path.value_or(".");
            print(render(actions_.format, path_in_report(actions_.format, real_path(path), path), {&diagnostic, 1}));
        }
    }
    console_.report(diagnostic);
}

void Reporter::report(const std::vector<Diagnostic>& diagnostics) {
    for (const Diagnostic& each : diagnostics) {
        report(each);
    }
}

void Reporter::print(std::string_view part) {
    if (!part.empty()) {
        console_.print(std::exchange(has_output_, true) ? frame_.separator : frame_.head);
        console_.print(part);
    }
}

void Reporter::deliver(std::size_t position, FileReport file_report) {
    const std::scoped_lock lock(mutex_);
    waiting_.emplace(position, std::move(file_report));
    for (; !waiting_.empty() && waiting_.begin()->first == delivered_; ++delivered_) {
        const FileReport next = std::move(waiting_.extract(waiting_.begin()).mapped());
        const bool is_changed =
            actions_.in_place ? next.rewritten_path.has_value() : next.needs_change && !next.has_error();
        changed_ += is_changed ? 1U : 0U;
        undecided_ += next.undecided_names;
        for (const auto& [code, count] : next.findings) {
            findings_[code] += count;
        }
        for (const std::string& vendor : next.optional_vendors) {
            ++optional_vendors_[vendor];
        }
        if (!absent_host_) {
            absent_host_ = next.absent_host;
        }
        print(next.output);
        if (next.rewritten_path && (actions_.is_for_hook ? changed_ <= most_paths_in_hook : console_.is_watched())) {
            console_.note("rewrote " + *next.rewritten_path);
        }
        report(next.diagnostics);
    }
    console_.show_progress("working on", delivered_, file_count_);
}

void Reporter::report_absent_host(const AbsentHost& host) {
    const Diagnostic& finding = host.finding;
    if (actions_.check) {
        ++findings_[name_of(finding.code)];
    }
    if (actions_.prints_findings() && actions_.format != Format::text) {
        const std::string path = path_in_report(actions_.format, host.path, finding.place.path.value_or("."));
        print(render(actions_.format, path, {&finding, 1}));
    }
    console_.report(finding);
}

ExitStatus Reporter::finish(const CommandLine& command_line, std::string_view work, bool was_indexed) {
    if (absent_host_) {
        report_absent_host(*absent_host_);
    }
    if (actions_.is_for_hook && actions_.in_place && changed_ > most_paths_in_hook) {
        console_.note(fmt::format("and {} more", changed_ - most_paths_in_hook));
    }
    console_.print(has_output_ ? "" : frame_.head);
    console_.print(frame_.tail);
    std::size_t findings = 0;
    for (const auto& [code, count] : findings_) {
        findings += count;
    }
    if (actions_.statistics) {
        CountsByCode all = findings_;
        if (errors_ > 0) {
            all[name_of(Code::file_error)] = errors_;
        }
        console_.print(render_statistics(actions_.format, all));
    }
    console_.note(fmt::format("{}: {}, {} {}{}{}{}", work, counted(file_count_, "file"), changed_,
                              actions_.in_place ? "rewritten" : "to change",
                              actions_.check ? ", " + counted(findings, "finding") : "",
                              was_indexed ? fmt::format(", {} left to run time", counted(undecided_, "name")) : "",
                              errors_ == 0 ? "" : ", " + counted(errors_, "error")));
    if (!optional_vendors_.empty()) {
        console_.note("not reported, as names of optional dependencies: " + by_frequency(optional_vendors_) +
                      "; --report-optional shows them");
    }
    if (!optional_vendors_.empty() || absent_host_) {
        console_.note("to have every new unknown name reported, record today's with --write-baseline --baseline PATH");
    }
    if (changed_ > 0 && (actions_.check || actions_.diff) && !actions_.in_place && !command_line.reads_stdin()) {
        console_.note("to apply the changes, run: " + command_with(command_line, "--in-place"));
    }
    if (undecided_ > 0 && !actions_.list && !command_line.reads_stdin()) {
        console_.note("to see why names were left, run: " + command_with(command_line, "--list"));
    }
    if (errors_ > 0) {
        return ExitStatus::error;
    }
    return findings > 0 ? ExitStatus::findings : ExitStatus::clean;
}

}  // namespace phpfqn
