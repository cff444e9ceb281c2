#include "rewriter/imports/runs.hpp"

#include <functional>
#include <ranges>

#include "resolver/reach.hpp"
#include "rewriter/base/directives.hpp"
#include "rewriter/imports/use_directives.hpp"

namespace phpfqn {
namespace {

class RunFinder {
public:
    RunFinder(const Layout& layout, const ResolvedFile& file)
        : layout_(layout),
          file_(file),
          directives_(layout, {file.import_statements.front().span.begin, file.import_statements.back().span.end}) {}

    [[nodiscard]] std::vector<ImportRun> find(const RewriteOptions& options) const {
        std::vector<ImportRun> runs;
        bool is_run_open = false;
        Offset previous_end = 0;
        for (const ImportStatement& statement : file_.import_statements) {
            if (statement.is_directive) {
                add_directive(statement, options, runs);
                is_run_open = false;
                continue;
            }
            RunStatement next{.span = statement.span,
                              .above = comments_above(statement.span.begin, previous_end),
                              .end = end_of_comments_after(statement.span.end),
                              .statement = &statement};
            const bool is_marked = layout_.is_kept(statement.span) || is_suppressed(next, previous_end);
            bool continues_run = is_run_open && layout_.is_only_space({previous_end, next.begin()});
            if (continues_run && is_marked && !starts_line(runs.back().statements.front())) {
                continues_run = split_after_first_line(runs);
            }
            if (!continues_run) {
                next.above = without_header(next.above);
            }
            const bool can_move = !must_stay(next) && (!is_marked || takes_marker_along(next, previous_end));
            if (is_marked && !can_move) {
                leave_start_of_line(next.begin(), runs);
            }
            previous_end = next.end;
            is_run_open = can_move;
            if (can_move) {
                next.is_pinned = is_marked || is_unstaged(next, options);
                if (!continues_run) {
                    runs.push_back({.block = statement.block, .statements = {}});
                }
                runs.back().statements.push_back(next);
            }
        }
        std::ranges::for_each(runs, std::bind_front(&RunFinder::find_headings, this));
        return runs;
    }

private:
    [[nodiscard]] bool starts_line(const RunStatement& each) const {
        return layout_.indent_before(each.begin()).has_value();
    }

    /// A marked statement needs a line to itself, so it must not be sorted onto a line that other code starts.
    /// Returns whether the last run has more than that line.
    bool split_after_first_line(std::vector<ImportRun>& runs) const {
        std::vector<RunStatement>& statements = runs.back().statements;
        const auto rest = std::ranges::find_if(statements, std::bind_front(&RunFinder::starts_line, this));
        if (rest == statements.end()) {
            return false;
        }
        ImportRun run{.block = runs.back().block, .statements = {rest, statements.end()}};
        statements.erase(rest, statements.end());
        runs.push_back(std::move(run));
        return true;
    }

    /// A marked statement stays where it is if it does not start its line. If the statements before it on that line
    /// went, it would start it, and a second rewrite would move it. So they stay too.
    void leave_start_of_line(Offset begin, std::vector<ImportRun>& runs) const {
        while (!runs.empty() && layout_.skip_blanks(runs.back().statements.back().end) == begin) {
            begin = runs.back().statements.back().begin();
            runs.back().statements.pop_back();
            if (runs.back().statements.empty()) {
                runs.pop_back();
            }
        }
    }

    /// Directives form a run if each has a line to itself, and no other line is between them.
    void add_directive(const ImportStatement& statement, const RewriteOptions& options,
                       std::vector<ImportRun>& runs) const {
        const RunStatement next{
            .span = statement.span, .above = {}, .end = statement.span.end, .statement = &statement};
        if (layout_.is_kept(next.span) || is_unstaged(next, options) || separates_text(next.span, layout_) ||
            !layout_.tree().comments_in(next.span).empty()) {
            return;
        }
        const bool continues_run = !runs.empty() && runs.back().has_directives() && layout_.lines_of(next.span) &&
                                   layout_.lines_of(runs.back().statements.back().span) &&
                                   layout_.are_adjacent(runs.back().statements.back().end, next.begin());
        if (!continues_run) {
            runs.push_back({.block = statement.block, .statements = {}});
        }
        runs.back().statements.push_back(next);
    }

    /// A comment after a blank line is a heading. If a run has one, so is the comment above its first import.
    void find_headings(ImportRun& run) const {
        std::vector<RunStatement>& statements = run.statements;
        for (std::size_t i = 1; i < statements.size(); ++i) {
            if (!layout_.are_adjacent(statements[i - 1].end, statements[i].begin())) {
                detach_heading(statements[i]);
            }
        }
        if (std::ranges::any_of(statements, &RunStatement::has_heading)) {
            detach_heading(statements.front());
        }
    }

    /// A suppression, and a comment on the import's own line, stay with the import.
    void detach_heading(RunStatement& each) const {
        std::size_t count = 0;
        for (std::size_t i = 0; i < each.above.size() && !directives_.suppresses(each.above[i]); ++i) {
            if (layout_.line_end_after(each.above[i].end)) {
                count = i + 1;
            }
        }
        each.above = each.above.subspan(count);
        each.has_heading = count > 0;
    }

    [[nodiscard]] bool must_stay(const RunStatement& each) const {
        return holds_names(each.span) || directives_.pins(each.span) || needs_backslash(*each.statement);
    }

    /// The start of all the comments that lead up to an offset without a blank line, whether or not they can move.
    [[nodiscard]] Offset top_of_comments(Offset begin, Offset limit) const {
        for (const Span comment : std::views::reverse(layout_.tree().comments_in({limit, begin}))) {
            if (!layout_.are_adjacent(comment.end, begin)) {
                break;
            }
            begin = comment.begin;
        }
        return begin;
    }

    [[nodiscard]] bool is_suppressed(const RunStatement& each, Offset limit) const {
        return directives_.suppresses({top_of_comments(each.span.begin, limit), each.span.begin}) ||
               directives_.suppresses_line_of(each.span);
    }

    /// Whether moving the statement would keep its marker with it, and with nothing else.
    [[nodiscard]] bool takes_marker_along(const RunStatement& each, Offset limit) const {
        if (!layout_.line_end_after(each.end)) {
            return false;
        }
        if (layout_.is_kept(each.span)) {
            return layout_.indent_before(each.span.begin) && !has_line_end(layout_.text(each.span));
        }
        return layout_.indent_before(each.begin()) &&
               !directives_.suppresses({top_of_comments(each.span.begin, limit), each.begin()});
    }

    /// The end of the comments that follow an offset on its line.
    [[nodiscard]] Offset end_of_comments_after(Offset end) const {
        for (const Span comment : layout_.tree().comments_in({end, to_offset(layout_.tree().source.size())})) {
            if (layout_.skip_blanks(end) != comment.begin || has_line_end(layout_.text(comment)) ||
                holds_names(comment)) {
                break;
            }
            end = comment.end;
        }
        return end;
    }

    /// The comments that lead up to an offset without a blank line, from the start of a line.
    [[nodiscard]] std::span<const Span> comments_above(Offset begin, Offset limit) const {
        const std::span<const Span> before = layout_.tree().comments_in({limit, begin});
        std::size_t count = 0;
        for (std::size_t seen = 1; seen <= before.size(); ++seen) {
            const Span comment = before[before.size() - seen];
            if (!layout_.are_adjacent(comment.end, begin) || holds_names(comment) || layout_.is_kept(comment) ||
                directives_.pins(comment)) {
                break;
            }
            begin = comment.begin;
            if (layout_.opens_file(comment) || layout_.indent_before(begin) || layout_.skip_blanks(limit) == begin) {
                count = seen;
            }
        }
        return before.last(count);
    }

    [[nodiscard]] bool is_unstaged(const RunStatement& each, const RewriteOptions& options) const {
        return options.staged_source && !has(*options.staged_source, layout_.text({each.span.begin, each.end}));
    }

    /// `use \namespace\A;` has no cleaner form.
    [[nodiscard]] bool needs_backslash(const ImportStatement& statement) const {
        return std::ranges::any_of(std::span(file_.imports).subspan(statement.first, statement.end - statement.first),
                                   is_namespace_relative, &Import::target);
    }

    /// A comment with names stays where it is, since its place decides what they mean.
    [[nodiscard]] bool holds_names(Span span) const {
        return file_.has_comment_with_names_in(span) &&
               std::ranges::any_of(layout_.tree().comments_in(span), [this](Span comment) {
                   return file_.has_comment_with_names_in(comment) &&
                          (!directives_.suppresses(comment) || file_.has_reference_in(comment));
               });
    }

    [[nodiscard]] std::span<const Span> without_header(std::span<const Span> comments) const {
        std::size_t count = 0;
        std::size_t with_suppressions = 0;
        for (std::size_t seen = 1; seen <= comments.size(); ++seen) {
            const Span comment = comments[comments.size() - seen];
            const bool is_about_import = directives_.suppresses(comment) && !has_line_end(layout_.text(comment));
            if (layout_.opens_file(comment) && !layout_.is_block_comment(comment) && !is_about_import) {
                return comments.last(with_suppressions);
            }
            if (layout_.is_block_comment(comment) && !is_about_import &&
                (layout_.opens_file(comment) || !directives_.suppresses(comment))) {
                break;
            }
            if (layout_.indent_before(comment.begin)) {
                count = seen;
            }
            if (directives_.suppresses(comment)) {
                with_suppressions = count;
            }
        }
        return comments.last(count);
    }

    const Layout& layout_;
    const ResolvedFile& file_;
    Directives directives_;
};

}  // namespace

std::vector<ImportRun> find_import_runs(const Layout& layout, const ResolvedFile& file, const RewriteOptions& options) {
    return file.import_statements.empty() || options.leaves_imports || freedom_of_imports(file) == ImportFreedom::none
               ? std::vector<ImportRun>{}
               : RunFinder(layout, file).find(options);
}

}  // namespace phpfqn
