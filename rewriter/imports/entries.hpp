// Turns the statements of a run into the entries that will replace them, and orders those.
#pragma once

#include "rewriter/imports/import_plan.hpp"

namespace phpfqn {

/// All that writing imports depends on.
struct ImportContext {
    const Layout& layout;
    const ResolvedFile& file;
    const ImportPlan& plan;
    const RewriteOptions& options;
};

struct LineStyle {
    std::string_view indent;
    std::string_view line_end;
};

/// One import statement as it will be written.
struct ImportEntry {
    SymbolKind kind = SymbolKind::class_like;
    std::string_view key{};          ///< The text that the entry is sorted by.
    std::string_view text{};         ///< The statement. Before `?>` it may lack a semicolon.
    std::string above{};             ///< Comments, with all that leads from them to the statement.
    std::string after{};             ///< Comments and blanks up to the end of the line.
    std::string_view blank_lines{};  ///< The blank lines above the entry, if it opens a section.
    LineStyle style{};
    bool ends_in_line_comment = false;
};

struct ImportEntries {
    std::vector<ImportEntry> entries;  ///< In the order of the source.
    std::string dangling_comments;     ///< Comments whose import goes, with no import below to stay above.
    bool has_unsorted_group = false;
};

/// The entries for a run. `style` is for the statements that have no line of their own.
ImportEntries entries_of(const ImportRun& run, const ImportContext& context, LineStyle style);

/// The text of a span, with the plan's renames applied.
std::string_view text_with_renames(Span span, const ImportContext& context);

ImportEntry entry_for(const Import& import, Arena& arena, std::string_view use_keyword = "use");

bool sorts_before(const ImportEntry& a, const ImportEntry& b, const RewriteOptions& options);

/// An import as messages name it: `function Lib\open`.
std::string_view describe(const Import& import, Arena& arena);

/// What is wrong with how a statement is written, if anything.
std::optional<std::string_view> style_problem_of(const ImportStatement& statement, const ImportContext& context);

}  // namespace phpfqn
