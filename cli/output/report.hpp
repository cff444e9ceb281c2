// Findings in each report format. A report is a head, the parts of the files with a separator between, and a tail.
#pragma once

#include "cli/options/settings.hpp"
#include "grammar/lines.hpp"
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

inline constexpr std::string_view error_code = "file-error";

/// In the order of the source.
std::vector<ReportItem> items_of(std::string_view source, const Changes& changes);

struct ReportFrame {
    std::string head;
    std::string_view separator;
    std::string_view tail;
};

ReportFrame frame_of(Format format);

/// One file's part of a report.
std::string render(Format format, std::string_view path, std::span<const ReportItem> items);

}  // namespace phpfqn
