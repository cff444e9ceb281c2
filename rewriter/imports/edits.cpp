#include "rewriter/imports/edits.hpp"

#include <functional>
#include <map>
#include <utility>

#include "rewriter/imports/members.hpp"
#include "rewriter/imports/use_directives.hpp"

namespace phpfqn {
namespace {

/// A change, while the edits of its run are still being assigned.
struct PendingChange {
    Change change;
    std::vector<Edit> edits{};
};

class RunEditor {
public:
    RunEditor(const ImportContext& context, std::string_view usual_line_end, Changes& changes)
        : context_(context),
          layout_(context.layout),
          plan_(context.plan),
          arena_(*context.file.arena),
          changes_(changes),
          usual_line_end_(usual_line_end) {}

    void edit_run(const ImportRun& run, std::span<const ImportId> added) {
        const Span content{run.statements.front().begin(), run.statements.back().end};
        const std::optional<Span> indent = layout_.indent_before(content.begin);
        const std::optional<Span> line_end = layout_.line_end_after(content.end);
        const bool has_own_lines = indent && line_end;
        const LineStyle style{indent ? layout_.text(*indent) : "", line_end_for(line_end)};
        auto [entries, dangling_comments, has_unsorted_group] = entries_of(run, context_, style);
        const bool is_sorted = !has_unsorted_group && std::ranges::is_sorted(entries, order());
        add_entries(entries, added, style);

        const bool is_inline =
            !has_own_lines && !has_line_end(layout_.text(content)) && layout_.tree().comments_in(content).empty();
        std::string text = is_inline ? join_inline(entries) : join_lines(entries, dangling_comments, style);
        Span region{content.begin, line_end ? line_end->begin : content.end};
        if (text.empty()) {
            region = has_own_lines ? lines_to_remove({indent->begin, line_end->end}) : words_to_remove(content);
            region = block_of_only(content, layout_).value_or(region);
        } else if (has_own_lines) {
            region = {indent->begin, line_end->end};
            text.insert(0, entries.empty() ? style.indent : entries.front().style.indent);
            if (run.statements.front().has_heading && !entries.empty()) {
                text.insert(0, entries.front().blank_lines);  // Keeps the heading's section apart.
            }
            text += layout_.text(*line_end);
        } else if (!line_end && (!dangling_comments.empty() || entries.back().ends_in_line_comment) &&
                   text != layout_.text(region)) {
            text.append(style.line_end);  // A line comment must not swallow the code that follows.
        }
        if (text != layout_.text(region)) {
            report(run, added, is_sorted, {region, arena_.keep(text)});
        }
    }

    void insert_run(Offset offset, std::span<const ImportId> added) {
        const std::optional<Span> indent = layout_.indent_before(offset);
        const LineStyle style{indent ? layout_.text(*indent) : "", usual_line_end_};
        std::vector<ImportEntry> entries;
        add_entries(entries, added, style);
        const Span region =
            indent ? Span{indent->begin, indent->begin} : Span{layout_.skip_blanks_back(offset), offset};
        const std::string_view break_line = indent ? "" : style.line_end;
        const std::string_view blank_line = indent && needs_no_blank_above(region.begin) ? "" : style.line_end;
        std::vector<PendingChange> pending;
        report_imports(added, pending);
        pending.front().edits.push_back({region, arena_.concat(break_line, blank_line, style.indent,
                                                               join_lines(entries, /*dangling_comments=*/{}, style),
                                                               style.line_end, style.line_end)});
        commit(pending);
    }

private:
    [[nodiscard]] std::function<bool(const ImportEntry&, const ImportEntry&)> order() const {
        return [this](const auto& a, const auto& b) { return sorts_before(a, b, context_.options); };
    }

    [[nodiscard]] std::string_view line_end_for(std::optional<Span> line_end) const {
        return line_end && !line_end->empty() ? layout_.text(*line_end) : usual_line_end_;
    }

    /// When a move takes an import out of its group, the comments after it on its line go with it.
    void take_comments_along(const Import& import, ImportEntry& entry) const {
        const auto& statements = context_.file.import_statements;
        const auto group = std::ranges::find_if(
            statements, [&import](const ImportStatement& each) { return each.span.contains(import.item.begin); });
        if (group == statements.end()) {
            return;
        }
        for (const Member& member : members_of(*group, context_.file, layout_)) {
            if (member.item != import.item) {
                continue;
            }
            for (const Span comment : member.after) {
                entry.after.append(" ").append(layout_.text(comment));
                entry.ends_in_line_comment = !layout_.is_block_comment(comment);
            }
        }
    }

    void add_entries(std::vector<ImportEntry>& entries, std::span<const ImportId> added, LineStyle style) const {
        for (const ImportId id : added) {
            entries.push_back(entry_for(plan_.imports[id], arena_));
            entries.back().style = style;
            if (plan_.editing == ImportEditing::preserve) {
                take_comments_along(plan_.imports[id], entries.back());
            }
        }
        if (!std::ranges::is_sorted(entries, order())) {
            std::ranges::stable_sort(entries, order());
        }
    }

    static void append(std::string& text, const ImportEntry& entry, bool is_last) {
        text.append(entry.above).append(entry.text).append(is_last || entry.text.ends_with(';') ? "" : ";");
    }

    static std::string join_inline(std::span<const ImportEntry> entries) {
        std::string text;
        std::string_view after;
        for (const ImportEntry& entry : entries) {
            append(text.append(text.empty() ? "" : " "), entry, &entry == &entries.back());
            if (!entry.after.empty()) {
                after = entry.after;
            }
        }
        return text.append(after);
    }

    /// Joins entries into lines, without the first line's indentation and the last line's end.
    [[nodiscard]] std::string join_lines(std::span<const ImportEntry> entries, std::string_view dangling_comments,
                                         LineStyle style) const {
        std::string text;
        const ImportEntry* previous = nullptr;
        for (const ImportEntry& entry : entries) {
            if (previous != nullptr) {
                const std::string_view between_kinds =
                    context_.options.separates_kinds() ? previous->style.line_end : "";
                const bool is_new_kind = previous->kind != entry.kind && context_.options.kind_order;
                text.append(previous->style.line_end).append(is_new_kind ? between_kinds : entry.blank_lines);
                text.append(entry.style.indent);
            }
            append(text, entry, &entry == &entries.back());
            text += entry.after;
            previous = &entry;
        }
        if (!dangling_comments.empty()) {
            if (!text.empty()) {
                text.append(style.line_end).append(style.indent);
            }
            // Blanks at the end of a line comment are part of it.
            const std::size_t last = dangling_comments.find_last_not_of(" \t");
            text += dangling_comments.substr(0, is_line_end(dangling_comments[last])
                                                    ? dangling_comments.find_last_not_of("\r\n", last) + 1
                                                    : last + 1);
        }
        return text;
    }

    /// Whether a line needs no blank one above it: it has one, or it follows an opening brace.
    [[nodiscard]] bool needs_no_blank_above(Offset line_start) const {
        const std::string_view above = layout_.text({0, line_start});
        const std::size_t last = above.find_last_not_of(" \t\r\n");
        const std::span<const Span> comments = layout_.tree().comments_in({0, line_start});
        return layout_.follows_blank_line(line_start) ||
               (above[last] == '{' && (comments.empty() || comments.back().end <= last));
    }

    /// Extends removed lines over the blank ones that would be left doubled, or at either end of their block.
    [[nodiscard]] Span lines_to_remove(Span lines) const {
        const Offset next = layout_.skip_blank_lines(lines.end);
        const std::string_view rest = layout_.tree().source.substr(layout_.skip_blanks(next));
        if (!rest.empty() && !rest.starts_with('}')) {
            return {lines.begin, needs_no_blank_above(lines.begin) ? next : lines.end};
        }
        const auto text_end = to_offset(layout_.text({0, lines.begin}).find_last_not_of(" \t\r\n") + 1);
        return {layout_.line_end_after(text_end).value_or(Span{lines.begin, lines.begin}).end, next};
    }

    [[nodiscard]] Span words_to_remove(Span content) const {
        const std::optional<Span> line_end = layout_.line_end_after(content.end);
        const bool ends_line = line_end && !line_end->empty();
        return {ends_line ? layout_.skip_blanks_back(content.begin) : content.begin, layout_.skip_blanks(content.end)};
    }

    void report_imports(std::span<const ImportId> ids, std::vector<PendingChange>& pending) const {
        for (const ImportId id : ids) {
            const Import& import = plan_.imports[id];
            pending.push_back({{code_of_status(plan_.statuses[id]), import.item, describe(import, arena_), {}}});
        }
    }

    /// The lines of a statement, if they go and hold nothing else.
    [[nodiscard]] std::optional<Span> removed_lines(const RunStatement& each) const {
        const std::optional<Span> indent = layout_.indent_before(each.span.begin);
        const std::optional<Span> line_end = layout_.line_end_after(each.end);
        const bool goes = !is_compound(*each.statement) && !plan_.survives(each.statement->first);
        return goes && indent && line_end ? std::optional(Span{indent->begin, line_end->end}) : std::nullopt;
    }

    [[nodiscard]] std::string_view spacing_problem_of(const ImportRun& run) const {
        for (std::size_t i = 1; i < run.statements.size(); ++i) {
            const RunStatement& above = run.statements[i - 1];
            const RunStatement& below = run.statements[i];
            const bool wants_blank =
                above.statement->kind != below.statement->kind && context_.options.separates_kinds();
            if (!has_line_end(layout_.text({above.end, below.begin()}))) {
                return "each import should have a line of its own";
            }
            if (wants_blank == layout_.are_adjacent(above.end, below.begin())) {
                return wants_blank ? "a blank line should separate imports of different kinds"
                                   : "the blank line between these imports should go";
            }
        }
        return "imports of different kinds should be one empty line apart, and others not at all";
    }

    void report(const ImportRun& run, std::span<const ImportId> added, bool is_sorted, Edit whole) {
        std::vector<PendingChange> pending;
        const Span place = run.statements.front().span;
        for (auto each = plan_.renamed_parts.lower_bound(whole.span.begin);
             each != plan_.renamed_parts.end() && each->first < whole.span.end; ++each) {
            pending.push_back(
                {{Code::moved_name, each->second.span, layout_.text(each->second.span), each->second.text}});
        }
        if (!is_sorted && plan_.editing == ImportEditing::clean) {
            pending.push_back({{Code::unsorted_imports, place, {}, {}}});
        }
        report_imports(added, pending);
        std::vector<Span> rest{whole.span};
        for (const RunStatement& each : run.statements) {
            const std::size_t before = pending.size();
            for (ImportId id = each.statement->first; id < each.statement->end; ++id) {
                if (!plan_.survives(id)) {
                    report_imports({&id, 1}, pending);
                }
            }
            const bool has_survivor = pending.size() - before < each.statement->end - each.statement->first;
            if (const auto problem = style_problem_of(*each.statement, context_);
                has_survivor && !each.is_pinned && problem) {
                pending.push_back({{Code::import_style, each.span, *problem, {}}});
            }
            if (const auto lines = removed_lines(each);
                lines && whole.span.begin <= lines->begin && lines->end <= whole.span.end) {
                pending.back().edits.push_back({*lines, {}});
                rest.back().end = lines->begin;
                rest.push_back({lines->end, whole.span.end});
            }
        }
        if (pending.empty()) {
            pending.push_back({{Code::import_style, place, spacing_problem_of(run), {}}});
        }
        assign_remaining_edits(rest, whole.text, pending);
        commit(pending);
    }

    /// The edits that remain after whole lines are removed go to the first change that has no edit yet.
    void assign_remaining_edits(std::span<const Span> rest, std::string_view text,
                                std::vector<PendingChange>& pending) const {
        std::string left;
        for (const Span span : rest) {
            left += layout_.text(span);
        }
        if (left == text) {
            return;
        }
        const auto unfixed =
            std::ranges::find_if(pending, [](const PendingChange& each) { return each.edits.empty(); });
        PendingChange& owner = unfixed == pending.end() ? pending.back() : *unfixed;
        for (const Span span : rest) {
            if (!span.empty() || !text.empty()) {
                owner.edits.push_back({span, std::exchange(text, {})});
            }
        }
    }

    void commit(std::span<const PendingChange> pending) {
        for (const PendingChange& each : pending) {
            changes_.add(each.change, each.edits);
        }
    }

    const ImportContext& context_;
    const Layout& layout_;
    const ImportPlan& plan_;
    Arena& arena_;
    Changes& changes_;
    std::string_view usual_line_end_;
};

}  // namespace

void add_run_changes(const ImportRun& run, std::span<const ImportId> added, const ImportContext& context,
                     Changes& changes) {
    if (run.has_directives()) {
        add_directive_changes(run, added, context, changes);
    } else {
        RunEditor(context, context.plan.line_end_of_imports, changes).edit_run(run, added);
    }
}

void add_new_run(Offset offset, std::span<const ImportId> added, const ImportContext& context, Changes& changes) {
    RunEditor(context, context.layout.line_end_near(offset), changes).insert_run(offset, added);
}

}  // namespace phpfqn
