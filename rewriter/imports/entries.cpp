#include "rewriter/imports/entries.hpp"

#include <utility>

#include "resolver/outline.hpp"
#include "rewriter/imports/members.hpp"

namespace phpfqn {
namespace {

std::string_view keyword_of(SymbolKind kind) {
    return words("", "function ", "const ")[static_cast<std::size_t>(kind)];
}

bool needs_alias(const Import& import) { return import.alias != last_segment(import.target); }

std::string_view clause(std::string_view name, const Import& import, Arena& arena) {
    return needs_alias(import) ? arena.concat(name, " as ", import.alias) : name;
}

std::string_view without_backslash(std::string_view name) { return name.substr(name.starts_with('\\') ? 1 : 0); }

class EntryWriter {
public:
    EntryWriter(const ImportContext& context, LineStyle style)
        : context_(context),
          layout_(context.layout),
          plan_(context.plan),
          arena_(*context.file.arena),
          run_style_(style) {}

    ImportEntries write(const ImportRun& run) && {
        for (const RunStatement& each : run.statements) {
            const std::optional<Span> indent = layout_.indent_before(each.begin());
            const std::optional<Span> line_end = layout_.line_end_after(each.end);
            style_ = {indent ? layout_.text(*indent) : run_style_.indent,
                      line_end && !line_end->empty() ? layout_.text(*line_end) : run_style_.line_end};
            if (&each != run.statements.data() && indent) {
                keep_section_break(*(&each - 1), each, *indent);
            }
            if (indent && !each.above.empty()) {
                end_line_of_dangling_comments();
            }
            result_.dangling_comments += layout_.text({each.begin(), each.span.begin});
            const std::size_t first = result_.entries.size();
            write_statement(each);
            if (result_.entries.size() != first && has_survivor_on_last_line(*each.statement)) {
                add_after(result_.entries.back(), {each.span.end, line_end ? line_end->begin : each.end});
            }
        }
        return std::move(result_);
    }

private:
    /// A comment that started a line must go on doing so, since that decides what a suppression applies to.
    void end_line_of_dangling_comments() {
        std::string& comments = result_.dangling_comments;
        if (const std::size_t last = comments.find_last_not_of(" \t");
            last != std::string::npos && !is_line_end(comments[last])) {
            comments.erase(last + 1).append(style_.line_end).append(style_.indent);
        }
    }

    /// Without sorting, blank lines divide sections, unless they are there to divide kinds.
    void keep_section_break(const RunStatement& above, const RunStatement& below, Span indent) {
        const RewriteOptions& options = context_.options;
        const std::optional<Span> line_end = layout_.line_end_after(above.end);
        if (options.sort != SortOrder::none || !line_end || line_end->end >= indent.begin ||
            (options.kind_order && above.statement->kind != below.statement->kind)) {
            return;
        }
        const std::string_view blank_lines = layout_.text({line_end->end, indent.begin});
        if (std::string& dangling_comments = result_.dangling_comments; dangling_comments.empty()) {
            blank_lines_ = blank_lines;
        } else if (const std::size_t last = dangling_comments.find_last_not_of(" \t");
                   is_line_end(dangling_comments[last])) {
            dangling_comments.insert(last + 1, blank_lines);
        }
    }

    /// Whether an import on the statement's last line stays. If none does, a comment after the statement goes too.
    [[nodiscard]] bool has_survivor_on_last_line(const ImportStatement& statement) const {
        Offset below = statement.span.end;
        ImportId id = statement.end;
        for (; id > statement.first && !has_line_end(layout_.text({plan_.imports[id - 1].item.end, below})); --id) {
            if (plan_.survives(id - 1)) {
                return true;
            }
            below = plan_.imports[id - 1].item.end;
        }
        return id == statement.end;
    }

    [[nodiscard]] std::string_view text_of(Span span) const { return text_with_renames(span, context_); }

    void write_statement(const RunStatement& each) {
        const ImportStatement& statement = *each.statement;
        const Import& first = plan_.imports[statement.first];
        if (is_compound(statement) && (each.is_pinned || stays_together(statement, context_.options.groups))) {
            write_group(each);
        } else if (each.is_pinned || (plan_.survives(statement.first) && !style_problem_of(statement, context_))) {
            add({.kind = first.kind, .key = clause(first.target, first, arena_), .text = text_of(each.span)});
        } else {
            split(statement);
        }
    }

    void add(ImportEntry entry) {
        entry.style = style_;
        entry.blank_lines = std::exchange(blank_lines_, {});
        entry.above = std::exchange(result_.dangling_comments, {});
        result_.entries.push_back(std::move(entry));
    }

    /// Gives each comment within a span a line of its own.
    void put_above(std::string& above, Span span) const {
        for (const Span comment : layout_.tree().comments_in(span)) {
            above.append(layout_.text(comment)).append(style_.line_end).append(style_.indent);
        }
    }

    /// Appends blanks and comments to an entry's line. A line can hold only one line comment, so others go above it.
    void add_after(ImportEntry& entry, Span text) const {
        const std::span<const Span> comments = layout_.tree().comments_in(text);
        if (entry.ends_in_line_comment) {
            put_above(entry.above, text);
            return;
        }
        entry.after += layout_.text(text);
        entry.ends_in_line_comment = !comments.empty() && !layout_.is_block_comment(comments.back());
    }

    /// The part of a member's place that is removed with the member.
    static Span line_of(const Member& member) {
        return {member.before.empty() ? member.item.begin : member.before.front().begin, member.place.end};
    }

    /// Writes one statement for each import. A comment inside stays with the import whose line it is on, or the next.
    void split(const ImportStatement& statement) {
        const std::string_view use = layout_.text(statement.span).substr(0, 3);
        Offset seen = statement.span.begin;
        ImportId id = statement.first;
        for (const Member& member : members_of(statement, context_.file, layout_)) {
            put_above(result_.dangling_comments, {seen, plan_.survives(id) ? member.item.end : line_of(member).begin});
            if (plan_.survives(id)) {
                add(entry_for(plan_.imports[id], arena_, use));
                for (const Span comment : member.after) {
                    add_after(result_.entries.back(), {layout_.skip_blanks_back(comment.begin), comment.end});
                }
            }
            seen = member.place.end;
            ++id;
        }
        put_above(result_.dangling_comments, {seen, statement.span.end});
    }

    /// The text of a span, but for a comma that may be in it.
    [[nodiscard]] std::string text_without(Span span, std::optional<Offset> comma) const {
        std::string text(layout_.text(span));
        return comma && span.contains(*comma) ? text.erase(*comma - span.begin, 1) : text;
    }

    /// A member of a group, as an entry without `use`. Its text ends where its comma goes.
    [[nodiscard]] ImportEntry item_for(const ImportStatement& statement, ImportId id, const Member& member) const {
        const Import& import = plan_.imports[id];
        const std::string_view name = statement.group_prefix && plan_.editing == ImportEditing::clean
                                          ? compact_name(layout_.text(import.name), arena_)
                                          : import.target;
        ImportEntry item{.kind = import.kind, .key = clause(without_backslash(name), import, arena_)};
        const bool is_clean =
            plan_.editing == ImportEditing::preserve ||
            (!layout_.text(import.name).starts_with('\\') && import.has_alias == needs_alias(import)) ||
            !layout_.tree().comments_in(import.item).empty();
        const bool holds_comma = member.comma && member.place.contains(*member.comma);
        const Offset end =
            holds_comma ? *member.comma : (layout_.line_end_after(member.place.end) ? member.item : member.place).end;
        item.text = arena_.concat(layout_.text({line_of(member).begin, member.item.begin}),
                                  is_clean || import.kind == statement.kind ? "" : keyword_of(import.kind),
                                  is_clean ? text_of(import.item) : item.key, layout_.text({member.item.end, end}));
        item.after = layout_.text({end + (holds_comma ? 1 : 0), member.place.end});
        item.ends_in_line_comment = !member.after.empty() && !layout_.is_block_comment(member.after.back());
        return item;
    }

    /// Cleans and sorts the members, which take over the places that members had.
    void write_group(const RunStatement& each) {
        const ImportStatement& statement = *each.statement;
        const std::vector<Member> members = members_of(statement, context_.file, layout_);
        std::vector<ImportEntry> items;
        std::string dangling_comments;
        for (std::size_t i = 0; i < members.size(); ++i) {
            dangling_comments += text_without({members[i].place.begin, line_of(members[i]).begin},
                                              i == 0 ? std::nullopt : members[i - 1].comma);
            if (const ImportId id = statement.first + to_offset(i); plan_.survives(id)) {
                items.push_back(item_for(statement, id, members[i]));
                items.back().above = std::exchange(dangling_comments, {});
            }
        }
        if (items.empty()) {
            split(statement);
            return;
        }
        items.back().above.insert(0, dangling_comments);
        const auto order = [this](const auto& a, const auto& b) { return sorts_before(a, b, context_.options); };
        const bool needs_sorting = !each.is_pinned && !std::ranges::is_sorted(items, order);
        if (needs_sorting) {
            result_.has_unsorted_group = true;
            std::ranges::stable_sort(items, order);
        }
        const bool stays = each.is_pinned ||
                           (!needs_sorting && items.size() == members.size() && !style_problem_of(statement, context_));
        add({.kind = statement.kind,
             .key = key_of_group(statement, items),
             .text = stays ? text_of(each.span) : fill_places(statement, items, members)});
    }

    [[nodiscard]] std::string_view key_of_group(const ImportStatement& statement,
                                                std::span<const ImportEntry> items) const {
        if (!statement.group_prefix ||
            (plan_.editing == ImportEditing::preserve && context_.options.sort != SortOrder::length)) {
            return items.front().key;
        }
        std::string key(without_backslash(compact_name(layout_.text(*statement.group_prefix), arena_)));
        for (const ImportEntry& item : items) {
            key.append(&item == items.data() ? "\\" : ", ").append(item.key);
        }
        return arena_.concat(key, "{}");  // As in PHP-CS-Fixer, the braces count only towards its length.
    }

    /// The text of a group before its first member, without a leading backslash: `use A\{`.
    [[nodiscard]] std::string head_of(const ImportStatement& statement, const Member& first) const {
        std::string text(text_of({statement.span.begin, first.place.begin}));
        if (statement.group_prefix && layout_.text(*statement.group_prefix).starts_with('\\')) {
            const Offset backslash = statement.group_prefix->begin - statement.span.begin;
            text.replace(backslash, 1, is_word_byte(text[backslash - 1]) ? " " : "");
        } else if (is_word_byte(text.back())) {
            text += ' ';
        }
        return text;
    }

    [[nodiscard]] std::string_view fill_places(const ImportStatement& statement, std::span<const ImportEntry> items,
                                               std::span<const Member> members) const {
        std::string text = head_of(statement, members.front());
        const std::optional<Span> indent = layout_.indent_before(members.back().place.begin);
        const auto break_line = [&](std::string_view next_indent) { text.append(style_.line_end).append(next_indent); };
        for (std::size_t i = 0; i < items.size(); ++i) {
            const bool is_last = i + 1 == items.size();
            const Member& place = is_last ? members.back() : members[i];
            if (const std::size_t last = text.find_last_not_of(" \t");
                !items[i].above.empty() && !is_line_end(text[last])) {
                text.resize(last + 1);
                break_line(indent ? layout_.text(*indent) : style_.indent);
            }
            text.append(items[i].above).append(items[i].text).append(place.comma ? "," : "").append(items[i].after);
            std::string gap =
                text_without({place.place.end, is_last ? statement.span.end : members[i + 1].place.begin}, place.comma);
            if (items[i].ends_in_line_comment && (gap.empty() || !is_line_end(gap.front()))) {
                break_line(indent && !is_last ? layout_.text(*indent) : style_.indent);
                gap.erase(0, gap.find_first_not_of(" \t"));
            }
            text += gap;
        }
        return arena_.keep(text);
    }

    const ImportContext& context_;
    const Layout& layout_;
    const ImportPlan& plan_;
    Arena& arena_;
    LineStyle run_style_;
    LineStyle style_;
    std::string_view blank_lines_;  ///< The blank lines to put above the next entry.
    ImportEntries result_;
};

}  // namespace

ImportEntries entries_of(const ImportRun& run, const ImportContext& context, LineStyle style) {
    return EntryWriter(context, style).write(run);
}

std::string_view text_with_renames(Span span, const ImportContext& context) {
    const std::map<Offset, Edit>& parts = context.plan.renamed_parts;
    if (parts.empty()) {
        return context.layout.text(span);
    }
    std::vector<Edit> edits;
    for (auto each = parts.lower_bound(span.begin); each != parts.end() && each->first < span.end; ++each) {
        edits.push_back({{each->first - span.begin, each->second.span.end - span.begin}, each->second.text});
    }
    return context.file.arena->keep(apply_edits(context.layout.text(span), std::move(edits)));
}

ImportEntry entry_for(const Import& import, Arena& arena, std::string_view use_keyword) {
    const std::string_view key = clause(import.target, import, arena);
    return {.kind = import.kind, .key = key, .text = arena.concat(use_keyword, " ", keyword_of(import.kind), key, ";")};
}

bool sorts_before(const ImportEntry& a, const ImportEntry& b, const RewriteOptions& options) {
    if (const auto& kinds = options.kind_order; kinds && a.kind != b.kind) {
        return std::ranges::find(*kinds, a.kind) < std::ranges::find(*kinds, b.kind);
    }
    const SortOrder order = options.sort;
    if (order == SortOrder::none) {
        return false;
    }
    if (order == SortOrder::length && a.key.size() != b.key.size()) {
        return a.key.size() < b.key.size();
    }
    const auto weight = [order](char c) {
        if (c == '\\' && order != SortOrder::length) {
            return byte(' ');
        }
        return byte(order == SortOrder::case_sensitive ? c : to_lower(c));
    };
    return std::ranges::lexicographical_compare(a.key, b.key, {}, weight, weight);
}

std::string_view describe(const Import& import, Arena& arena) {
    return arena.concat(keyword_of(import.kind), clause(import.target, import, arena));
}

std::optional<std::string_view> style_problem_of(const ImportStatement& statement, const ImportContext& context) {
    if (context.plan.editing == ImportEditing::preserve) {
        return std::nullopt;
    }
    if (is_compound(statement) && !stays_together(statement, context.options.groups)) {
        return "each import should have a statement of its own";
    }
    for (ImportId id = statement.first; id < statement.end; ++id) {
        const Import& import = context.plan.imports[id];
        if (context.layout.text(statement.group_prefix.value_or(import.name)).starts_with('\\')) {
            return "an import needs no leading backslash";
        }
        if (import.has_alias != needs_alias(import)) {
            return "an alias equal to the last segment is needless";
        }
    }
    return std::nullopt;
}

}  // namespace phpfqn
