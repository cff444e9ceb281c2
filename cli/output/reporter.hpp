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
    Format format = Format::text;
    std::string diff_base{};  ///< The folder that the paths in a diff start from.

    /// Whether each finding is printed, and not only counted.
    [[nodiscard]] bool prints_findings() const { return check && !statistics && !(quiet && format == Format::text); }

    /// With none named, a single text is printed, and anything more is a diff.
    static Actions of(const Settings& settings, bool is_one_text);
};

struct FileReport {
    std::string output{};
    std::string complaints{};
    std::string rewritten{};  ///< The path, if the file was written.
    CountsByCode findings{};
    std::vector<std::string> optional_vendors{};
    std::size_t undecided_names = 0;
    bool needs_change = false;
    bool failed = false;
};

class Reporter {
public:
    Reporter(Console& console, const Actions& actions, std::size_t file_count);

    void report(const Trouble& trouble);
    void report(const std::vector<Trouble>& troubles);
    [[nodiscard]] bool has_errors() const { return errors_ > 0; }

    /// Holds an outcome back until all before it are out. Safe on any thread.
    void deliver(std::size_t position, FileReport report);

    /// Closes the report, and prints the summary of some work, such as "mode qualify".
    ExitStatus finish(const CommandLine& command_line, std::string_view work, bool was_indexed);

private:
    void print(std::string_view part);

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
    bool has_output_ = false;
};

}  // namespace phpfqn
