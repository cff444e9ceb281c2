// What can be wrong with a file: the one table of problems, which feeds every report format and the statistics.
#pragma once

#include "grammar/text/text.hpp"

namespace phpfqn {

enum class Problem : std::uint8_t {
    qualify_name,
    shorten_name,
    unused_import,
    obsolete_import,  ///< In use now, and not after the rewrite.
    repeated_import,
    redundant_import,
    add_import,
    unsorted_imports,
    import_style,
    draft_namespace,
    unknown_name,
    wrong_case,
    misplaced_class,
    moved_name,
    moved_file,
    file_error,
};

constexpr bool is_needless_import(Problem problem) {
    return problem == Problem::unused_import || problem == Problem::repeated_import ||
           problem == Problem::redundant_import;
}

/// A plain record; its text lives in the arena of the file's names.
struct Finding {
    Problem problem = Problem::qualify_name;
    Span place;
    std::string_view subject;  ///< The name as written, or what is imported.
    std::string_view result;   ///< For a name, its new spelling. Without a fix, advice.
    std::uint32_t first_edit = 0;
    std::uint32_t edit_count = 0;
};

struct ProblemKind {
    std::string_view code;     ///< Its stable name in reports. Neighbours may share one.
    std::string_view message;  ///< A format for a finding's subject and result.
    std::string_view summary;
    std::string_view description;
    std::string_view help;
};

/// In the order of `Problem`.
std::span<const ProblemKind> problem_kinds();

inline std::string_view code_of(Problem problem) { return problem_kinds()[static_cast<std::size_t>(problem)].code; }

std::string message_of(const Finding& finding);

}  // namespace phpfqn
