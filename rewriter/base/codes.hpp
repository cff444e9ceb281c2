// The one table of diagnostic codes, which feeds every report format and the statistics.
#pragma once

#include "grammar/text/diagnostic.hpp"

namespace phpfqn {

struct CodeInfo {
    std::string_view name;     ///< The code's stable name in reports. Adjacent codes may share one.
    std::string_view message;  ///< For a finding, the format of its subject and detail.
    std::string_view summary;
    std::string_view description;
    std::string_view help;
};

/// The codes that a report can hold, in the order of `Code`. Warnings are for people, and no report has them.
std::span<const CodeInfo> all_codes();

inline std::string_view name_of(Code code) { return all_codes()[static_cast<std::size_t>(code)].name; }

constexpr bool is_needless_import(Code code) {
    return code == Code::unused_import || code == Code::repeated_import || code == Code::redundant_import;
}

/// A diagnostic that `--check` counts, with the message that the table has for its code.
Diagnostic finding(Code code, Span place, std::string_view subject, std::string_view detail);

}  // namespace phpfqn
