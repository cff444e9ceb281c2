// Finds the unbroken runs of import statements, and the comments that belong to each statement.
#pragma once

#include "resolver/resolved_file.hpp"
#include "rewriter/base/layout.hpp"
#include "rewriter/base/options.hpp"

namespace phpfqn {

/// An import statement with its comments.
struct RunStatement {
    Span span;
    std::span<const Span> above;  ///< The comments directly above or before the statement.
    Offset end = 0;               ///< After the comments that follow on its line.
    const ImportStatement* statement = nullptr;
    bool is_pinned = false;    ///< The statement may move, but its text and all its imports stay.
    bool has_heading = false;  ///< Comments that are not among those `above` open a section here.

    [[nodiscard]] Offset begin() const { return above.empty() ? span.begin : above.front().begin; }
};

struct ImportRun {
    BlockId block = 0;
    std::vector<RunStatement> statements;

    /// A run has only Blade's `@use`, or only `use` statements.
    [[nodiscard]] bool has_directives() const { return statements.front().statement->is_directive; }
};

/// A statement that is in no run must stay exactly where and as it is.
std::vector<ImportRun> find_import_runs(const Layout& layout, const ResolvedFile& file, const RewriteOptions& options);

inline bool is_compound(const ImportStatement& statement) {
    return statement.group_prefix || statement.end - statement.first > 1;
}

/// Whether a statement with several imports is to stay one statement.
inline bool stays_together(const ImportStatement& statement, Groups groups) {
    return groups == Groups::keep || (groups == Groups::split_lists && statement.group_prefix);
}

}  // namespace phpfqn
