#include "rewriter/imports/place.hpp"

#include <ranges>

#include "grammar/phpdoc/doc_names.hpp"
#include "rewriter/base/directives.hpp"

namespace phpfqn {
namespace {

bool is_declaration(const SyntaxTree& tree, Span statement) {
    return std::ranges::any_of(tree.nodes_in(statement), [statement](const Node& node) {
        return node.kind == NodeKind::declared_constant ||
               (node.kind == NodeKind::declaration && node.span.end == statement.end);
    });
}

bool has_markup_after_start(const SyntaxTree& tree) {
    return has(tree.source.substr(tree.nodes.front().span.end), "?>");
}

/// Whether the markup follows a template's opening block, which holds only comments.
bool closes_header(const Layout& layout, const Block& block, Span markup) {
    const SyntaxTree& tree = layout.tree();
    return block.body.size() == tree.source.size() && tree.nodes.size() > 1 && tree.nodes[1].kind == NodeKind::markup &&
           tree.nodes[1].span == markup;
}

/// A comment with `@var` or the like is about the code below it, even across blank lines or at the top of the file.
/// Returns the start of the highest one that only comments separate from an offset, or else that offset.
Offset start_of_typed_comments(const Layout& layout, Offset begin) {
    Offset start = begin;
    for (const Span comment : std::views::reverse(layout.tree().comments_in({0, begin}))) {
        if (!layout.is_only_space({comment.end, begin})) {
            break;
        }
        begin = comment.begin;
        if (has_typed_tag(layout.tree().source, comment)) {
            start = begin;
        }
    }
    return start;
}

/// Moves up from a statement over the comments that are about it.
Offset start_with_comments(const Layout& layout, Span statement) {
    const Offset typed = start_of_typed_comments(layout, statement.begin);
    const std::span<const Span> before = layout.tree().comments_in({0, typed});
    Offset begin = typed;
    Offset start = typed;
    Offset suppressed = typed;  // The start of the highest suppression.
    for (const Span comment : std::views::reverse(before)) {
        if (!layout.is_only_space({comment.end, begin})) {
            break;
        }
        const std::string_view text = layout.text(comment);
        const bool is_adjacent = layout.are_adjacent(comment.end, begin);
        const bool documents =
            text.starts_with("/**") && begin == statement.begin && is_declaration(layout.tree(), statement);
        if (layout.opens_file(comment)) {
            if (is_adjacent && (documents || (is_suppression(text) && !has_line_end(text)))) {
                return comment.begin;
            }
            // A header of line comments goes on for as long as they do.
            return is_adjacent && !layout.is_block_comment(comment) && !layout.is_block_comment({begin, begin + 2})
                       ? suppressed
                       : start;
        }
        if (!is_adjacent && !documents) {
            break;
        }
        begin = comment.begin;
        if (layout.indent_before(begin)) {
            start = begin;
        }
        if (is_suppression(text)) {
            suppressed = start;
        }
    }
    return start;
}

/// The start of the first statement that imports can go above, or of its comments.
std::optional<Offset> place_for_imports(const Layout& layout, const Block& block) {
    std::optional<bool> is_template;
    for (const auto [statement, kind] : layout.tree().nodes_in(block.body)) {
        const bool is_place =
            kind == NodeKind::markup ? closes_header(layout, block, statement) : kind == NodeKind::statement;
        if (!is_place || layout.text(statement).starts_with("<?=")) {
            continue;
        }
        const Offset start = start_with_comments(layout, statement);
        if (layout.indent_before(start)) {
            return start;
        }
        if (!is_template) {
            is_template = has_markup_after_start(layout.tree());
        }
        if (!*is_template && !layout.is_kept({start, start + 1})) {
            return start;
        }
    }
    return std::nullopt;
}

/// The start of the highest comment with names that leads up to an offset, unless it is the file's header.
std::optional<Offset> typed_comment_above(const Layout& layout, const ResolvedFile& file, Offset begin) {
    const std::span<const Span> before = layout.tree().comments_in({0, begin});
    std::optional<Offset> highest;
    for (const Span comment : std::views::reverse(before)) {
        if (!layout.is_only_space({comment.end, begin})) {
            break;
        }
        const bool is_header = layout.opens_file(comment) && !layout.are_adjacent(comment.end, begin) &&
                               !has_typed_tag(layout.tree().source, comment);
        if (!is_header && !layout.is_kept(comment) && file.has_comment_with_names_in(comment)) {
            highest = comment.begin;
        }
        begin = comment.begin;
    }
    return highest;
}

bool has_survivor(const ImportRun& run, const ImportPlan& plan) {
    for (ImportId id = run.statements.front().statement->first; id < run.statements.back().statement->end; ++id) {
        if (plan.survives(id)) {
            return true;
        }
    }
    return false;
}

}  // namespace

std::optional<InsertionPoint> find_insertion_point(BlockId block, const ImportPlan& plan, const ResolvedFile& file,
                                                   const Layout& layout) {
    const auto runs = std::ranges::equal_range(plan.runs, block, {}, &ImportRun::block);
    const auto in_run = [&plan](auto run) {
        return InsertionPoint{.run = static_cast<std::size_t>(run - plan.runs.begin()),
                              .offset = run->statements.back().end};
    };
    const auto before = [](std::optional<Offset> offset) {
        return offset ? std::optional(InsertionPoint{.run = {}, .offset = *offset}) : std::nullopt;
    };
    if (const auto run =
            std::ranges::find_if(runs, [&plan](const ImportRun& each) { return has_survivor(each, plan); });
        run != runs.end()) {
        return in_run(run);
    }
    // A template may have no place where an import is legal, and old releases of Laravel lack `@use`.
    if (layout.tree().language == Language::blade) {
        return runs.empty() ? std::nullopt : std::optional(in_run(runs.begin()));
    }
    // All runs are about to be removed, so the insertion point must be no lower than a second rewrite would put it.
    const std::optional<Offset> place = place_for_imports(layout, file.blocks[block]);
    if (runs.empty() || (place && *place < runs.front().statements.front().begin())) {
        return before(place);
    }
    const std::optional<Offset> comment = typed_comment_above(layout, file, runs.front().statements.front().begin());
    return comment ? before(comment) : in_run(runs.begin());
}

}  // namespace phpfqn
