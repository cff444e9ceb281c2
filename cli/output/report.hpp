// Findings in each report format. A report is a head, the parts of the files with a separator between, and a tail.
#pragma once

#include <map>

#include "cli/options/settings.hpp"
#include "grammar/text/lines.hpp"
#include "rewriter/base/edit.hpp"

namespace phpfqn {

/// The number of findings of each code.
using CountsByCode = std::map<std::string_view, std::size_t>;

CountsByCode counts_of(const Changes& changes, std::span<const Diagnostic> other_findings);
std::string render_statistics(Format format, const CountsByCode& counts);

struct ReportFrame {
    std::string head;
    std::string_view separator;
    std::string_view tail;
};

ReportFrame frame_of(Format format);

/// One file's part of a report. The diagnostics must be located.
std::string render(Format format, std::string_view path, std::span<const Diagnostic> items, bool color = false);

}  // namespace phpfqn
