// Prints what became of each file in order, whichever thread finishes first, and sums it up.
#pragma once

#include <map>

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
    bool quiet = false;
    bool color = false;
    Format format = Format::text;

    /// With none named, a single text is printed, and anything more is a diff.
    static Actions of(const Settings& settings, bool is_one_text);
};

struct Outcome {
    std::string output;
    std::string complaints;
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
    void deliver(std::size_t position, Outcome outcome);

    /// Closes the report, and prints the summary.
    ExitStatus finish(bool was_indexed);

private:
    void print(std::string_view part);

    Console& console_;
    const Actions& actions_;
    std::size_t file_count_;
    ReportFrame frame_;

    std::mutex mutex_;  ///< Guards all below.
    std::map<std::size_t, Outcome> waiting_;
    std::size_t delivered_ = 0;
    std::size_t changed_ = 0;
    std::size_t errors_ = 0;
    std::size_t undecided_ = 0;
    bool has_output_ = false;
};

}  // namespace phpfqn
