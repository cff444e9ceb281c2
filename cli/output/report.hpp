// Findings in each report format. A report is a head, the parts of the files with a separator between, and a tail.
#pragma once

#include <map>

#include "cli/options/settings.hpp"
#include "grammar/text/lines.hpp"
#include "rewriter/base/edit.hpp"

namespace phpfqn {

struct Replacement {
    Edit edit;
    Position begin;
    Position end;
};

/// A finding, or an error that kept a file from being checked.
struct ReportItem {
    std::string_view code;
    std::string message;
    Position begin{};
    Position end{};
    std::vector<Replacement> replacements{};
};

ReportItem error_item(std::string_view message, Position place = {});

/// The number of findings of each code.
using CountsByCode = std::map<std::string_view, std::size_t>;

CountsByCode counts_of(const Changes& changes);
std::string render_statistics(Format format, const CountsByCode& counts);

/// In the order of the source.
std::vector<ReportItem> items_of(std::string_view source, const Changes& changes);

struct ReportFrame {
    std::string head;
    std::string_view separator;
    std::string_view tail;
};

ReportFrame frame_of(Format format);

/// One file's part of a report.
std::string render(Format format, std::string_view path, std::span<const ReportItem> items, bool color = false);

}  // namespace phpfqn
