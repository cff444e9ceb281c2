#include "rewriter/imports/use_directives.hpp"

#include <fmt/format.h>

namespace phpfqn {
namespace {

/// A directive or a block compiles to PHP tags, whose `?>` takes the line end after it. Laravel trims a page's start.
Span with_its_line(Span span, const Layout& layout) {
    if (const std::optional<Span> lines = layout.lines_of(span)) {
        return {lines->begin, lines->begin == 0 ? layout.skip_blank_lines(lines->end) : lines->end};
    }
    const std::optional<Span> line_end = layout.line_end_after(span.end);
    return {span.begin, line_end && line_end->begin == span.end ? line_end->end : span.end};
}

class DirectiveEditor {
public:
    DirectiveEditor(const ImportRun& run, const ImportContext& context)
        : run_(run),
          context_(context),
          layout_(context.layout),
          plan_(context.plan),
          arena_(*context.file.arena),
          content_{run.statements.front().span.begin, run.statements.back().span.end} {}

    void edit(std::span<const ImportId> added, Changes& changes) const {
        std::vector<ImportEntry> entries;
        for (const RunStatement& each : run_.statements) {
            if (std::optional<ImportEntry> entry = entry_of(*each.statement)) {
                entries.push_back(std::move(*entry));
            }
        }
        const auto order = [this](const auto& a, const auto& b) { return sorts_before(a, b, context_.options); };
        const bool is_sorted = std::ranges::is_sorted(entries, order);
        for (const ImportId id : added) {
            entries.push_back(entry_for(plan_.imports[id], arena_));
            entries.back().text = new_directive(plan_.imports[id]);
        }
        std::ranges::stable_sort(entries, order);

        const std::vector<Change> found = changes_for(added, is_sorted);
        for (const Change& change : found) {
            if (&change == found.data()) {
                changes.add(change, entries.empty() ? Edit{with_its_line(content_, layout_), {}}
                                                    : Edit{content_, joined(entries)});
            } else {
                changes.add(change, std::span<const Edit>{});
            }
        }
    }

private:
    /// With the quotes of the run's first directive.
    [[nodiscard]] std::string_view new_directive(const Import& import) const {
        const std::string_view model = layout_.text(run_.statements.front().span);
        const std::string_view plain_quote = has(model, '\'') ? "'" : "";
        const std::string_view quote = has(model, '"') ? "\"" : plain_quote;
        const std::string_view keyword = words("", "function ", "const ")[static_cast<std::size_t>(import.kind)];
        const std::string alias =
            import.alias == last_segment(import.target) ? "" : fmt::format(", {0}{1}{0}", quote, import.alias);
        return arena_.keep(fmt::format("@use({0}{1}{2}{0}{3})", quote, keyword, import.target, alias));
    }

    [[nodiscard]] std::optional<ImportEntry> entry_of(const ImportStatement& statement) const {
        std::vector<ImportId> survivors;
        for (ImportId id = statement.first; id < statement.end; ++id) {
            if (plan_.survives(id)) {
                survivors.push_back(id);
            }
        }
        if (survivors.empty()) {
            return std::nullopt;
        }
        const Import& first = plan_.imports[survivors.front()];
        ImportEntry entry = entry_for(first, arena_);
        const bool gains_alias =
            !statement.group_prefix && !first.has_alias && first.alias != last_segment(first.target);
        if (gains_alias) {
            entry.text = new_directive(first);
        } else if (survivors.size() == statement.end - statement.first) {
            entry.text = text_with_renames(statement.span, context_);
        } else {
            entry.text = group_of(statement, survivors);
        }
        return entry;
    }

    [[nodiscard]] std::string_view group_of(const ImportStatement& statement, std::span<const ImportId> members) const {
        const auto item_of = [this](ImportId id) { return plan_.imports[id].item; };
        const std::string_view separator =
            layout_.text({item_of(statement.first).end, item_of(statement.first + 1).begin});
        std::string text(text_with_renames({statement.span.begin, item_of(statement.first).begin}, context_));
        for (const ImportId id : members) {
            text.append(id == members.front() ? "" : separator).append(text_with_renames(item_of(id), context_));
        }
        return arena_.concat(text, layout_.text({item_of(statement.end - 1).end, statement.span.end}));
    }

    [[nodiscard]] std::string_view joined(std::span<const ImportEntry> entries) const {
        const std::optional<Span> lines = layout_.lines_of(content_);
        const std::string_view indent = lines ? layout_.text({lines->begin, content_.begin}) : "";
        std::string text;
        for (const ImportEntry& entry : entries) {
            text.append(text.empty() ? "" : arena_.concat(plan_.line_end_of_imports, indent)).append(entry.text);
        }
        return arena_.keep(text);
    }

    [[nodiscard]] std::vector<Change> changes_for(std::span<const ImportId> added, bool is_sorted) const {
        std::vector<Change> found;
        const auto add_import_change = [&](ImportId id) {
            found.push_back(
                {code_of_status(plan_.statuses[id]), plan_.imports[id].item, describe(plan_.imports[id], arena_), {}});
        };
        for (auto each = plan_.renamed_parts.lower_bound(content_.begin);
             each != plan_.renamed_parts.end() && each->first < content_.end; ++each) {
            found.push_back({Code::moved_name, each->second.span, layout_.text(each->second.span), each->second.text});
        }
        if (!is_sorted && plan_.editing == ImportEditing::clean) {
            found.push_back({Code::unsorted_imports, run_.statements.front().span, {}, {}});
        }
        std::ranges::for_each(added, add_import_change);
        for (ImportId id = run_.statements.front().statement->first; id < run_.statements.back().statement->end; ++id) {
            if (!plan_.survives(id)) {
                add_import_change(id);
            }
        }
        return found;
    }

    const ImportRun& run_;
    const ImportContext& context_;
    const Layout& layout_;
    const ImportPlan& plan_;
    Arena& arena_;
    Span content_;
};

}  // namespace

bool separates_text(Span directive, const Layout& layout) {
    const std::span<const Node> before = layout.tree().nodes_in({0, directive.begin});
    const bool is_in_unread_code =
        !before.empty() && before.back().span.end == directive.begin &&
        (before.back().kind == NodeKind::unknown_arguments || before.back().kind == NodeKind::short_tag);
    // No word, echo or tag starts with one of these bytes, so nothing can join to them.
    return is_in_unread_code || (directive.begin > 0 && !has(" \t\r\n>)", layout.tree().source[directive.begin - 1]));
}

std::optional<Span> block_of_only(Span code, const Layout& layout) {
    constexpr std::string_view start = "@php";
    constexpr std::string_view end = "@endphp";
    const std::string_view source = layout.tree().source;
    const std::string_view before = source.substr(0, source.substr(0, code.begin).find_last_not_of(" \t\r\n") + 1);
    const std::size_t after = std::min(source.find_first_not_of(" \t\r\n", code.end), source.size());
    if (layout.tree().language != Language::blade || !before.ends_with(start) ||
        !source.substr(after).starts_with(end) ||
        touches_any(layout.tree().comments, {to_offset(before.size() - 1), to_offset(before.size())})) {
        return std::nullopt;
    }
    const Span block{to_offset(before.size() - start.size()), to_offset(after + end.size())};
    return separates_text(block, layout) ? std::nullopt : std::optional(with_its_line(block, layout));
}

void add_directive_changes(const ImportRun& run, std::span<const ImportId> added, const ImportContext& context,
                           Changes& changes) {
    DirectiveEditor(run, context).edit(added, changes);
}

}  // namespace phpfqn
