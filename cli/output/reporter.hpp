// Prints what became of each file in order, whichever thread finishes first, and sums it up.
#pragma once

#include <map>

#include "cli/options/command_line.hpp"
#include "cli/output/console.hpp"
#include "cli/output/report.hpp"

namespace phpfqn {

/// What a run does with each file.
struct Actions {
    bool print = false;
    bool in_place = false;
    bool diff = false;
    bool check = false;
    bool list = false;
    bool statistics = false;
    bool quiet = false;
    bool color = false;
    bool is_for_hook = false;
    Format format = Format::text;
    std::string diff_base{};  ///< The folder that the paths in a diff start from.

    /// Whether each finding is printed, and not only counted.
    [[nodiscard]] bool prints_findings() const { return check && !statistics && !(quiet && format == Format::text); }

    /// With none named, a single text is printed, and anything more is a diff.
    static Actions of(const Settings& settings, bool is_one_text);
};

/// The one finding for all names of a host, of which a run reports only the first.
struct AbsentHost {
    Diagnostic finding;  ///< It is located.
    std::string path;    ///< The real one.
};

/// What became of one file.
struct FileReport {
    std::string output{};
    std::vector<Diagnostic> diagnostics{};  ///< Its located warnings, and its error if it has one.
    std::optional<std::string> rewritten_path{};
    CountsByCode findings{};
    std::vector<std::string> optional_vendors{};
    std::optional<AbsentHost> absent_host{};
    std::size_t undecided_names = 0;
    bool needs_change = false;

    [[nodiscard]] bool has_error() const {
        return std::ranges::find(diagnostics, Severity::error, &Diagnostic::severity) != diagnostics.end();
    }
};

/// A file's part of the report of `--check`.
std::string render_findings(std::vector<Diagnostic> findings, const std::string& path, const std::string& shown,
                            std::string_view source, const Actions& actions);

class Reporter {
public:
    Reporter(Console& console, const Actions& actions, std::size_t file_count);

    void report(const Diagnostic& diagnostic);
    void report(const std::vector<Diagnostic>& diagnostics);
    [[nodiscard]] bool has_errors() const { return errors_ > 0; }

    /// Holds a file's report back until those of all earlier files are printed. Safe on any thread.
    void deliver(std::size_t position, FileReport file_report);

    /// Closes the report, and prints the summary of some work, such as "mode qualify".
    ExitStatus finish(const CommandLine& command_line, std::string_view work, bool was_indexed);

private:
    void print(std::string_view part);
    void report_absent_host(const AbsentHost& host);

    Console& console_;
    const Actions& actions_;
    std::size_t file_count_;
    ReportFrame frame_;

    std::mutex mutex_;  ///< Guards all below.
    std::map<std::size_t, FileReport> waiting_;
    std::size_t delivered_ = 0;
    std::size_t changed_ = 0;
    std::size_t errors_ = 0;
    CountsByCode findings_;
    std::map<std::string, std::size_t> optional_vendors_;
    std::size_t undecided_ = 0;
    std::optional<AbsentHost> absent_host_;
    bool has_output_ = false;
};

}  // namespace phpfqn
