#include "rewriter/merge/import_lines.hpp"

#include <list>

#include "rewriter/imports/entries.hpp"

namespace phpfqn {
namespace {

ImportSet set_of(const ImportLines& lines) {
    ImportSet set;
    for (const ImportLine& line : lines.statements) {
        for (const Import& import : line.imports) {
            set.try_emplace({import.kind, import.alias}, import.target);
        }
    }
    return set;
}

std::optional<std::string_view> target_in(const ImportSet& set, Symbol alias) {
    const auto found = set.find(alias);
    return found == set.end() ? std::nullopt : std::optional(found->second);
}

class ImportWriter {
public:
    ImportWriter(ImportSet imports, const BySide<ImportLines>& versions, std::string_view line_end)
        : unwritten_(std::move(imports)), versions_(versions), line_end_(line_end) {
        for (const Side side : {Side::base, Side::ours, Side::theirs}) {
            for (const ImportLine& line : versions[side].statements) {
                sides_[line.text].insert(side);
            }
        }
    }

    std::optional<std::string> write() && {
        std::list<Entry> entries = both_sides_in_order();
        // A statement that a side deleted is written only for the imports that no other one has.
        for (const bool takes_deleted : {false, true}) {
            for (Entry& entry : entries) {
                const std::set<Side>& sides = sides_.at(entry.line->text);
                const bool is_new = !sides.contains(Side::base);
                if ((!is_new && sides.size() < 3) == takes_deleted && !take_imports(entry) && is_new &&
                    entry.line->has_comment) {
                    return std::nullopt;
                }
            }
        }
        std::string text;
        std::optional<SymbolKind> kind;
        for (const auto& [line, written] : entries) {
            if (!written.empty()) {
                const bool is_new_kind = kind != line->imports.front().kind;
                text.append(kind && (is_new_kind || !line->opens_kind) ? line->blank_lines : "").append(written);
                kind = line->imports.front().kind;
            }
        }
        const ImportLines& model = versions_.ours.statements.empty() ? versions_.theirs : versions_.ours;
        return text.append(text.empty() ? "" : model.blank_lines_below);
    }

private:
    struct Entry {
        const ImportLine* line = nullptr;
        std::string written{};
    };

    bool is_before(const ImportLine& a, const ImportLine& b, SortOrder sort) {
        return sorts_before(entry_for(a.imports.front(), arena_), entry_for(b.imports.front(), arena_), {.sort = sort});
    }

    /// A statement of theirs goes below the one that it follows there, and below those of ours that sort before it.
    std::list<Entry> both_sides_in_order() {
        const auto is_before_by_length = [this](const ImportLine& a, const ImportLine& b) {
            return is_before(a, b, SortOrder::length);
        };
        const bool is_by_length = versions_.theirs.statements.size() > 2 &&
                                  std::ranges::is_sorted(versions_.theirs.statements, is_before_by_length) &&
                                  std::ranges::is_sorted(versions_.ours.statements, is_before_by_length);
        std::list<Entry> entries;
        std::map<std::string_view, std::list<Entry>::iterator> by_text;
        for (const ImportLine& line : versions_.ours.statements) {
            by_text.emplace(line.text, entries.insert(entries.end(), {&line}));
        }
        auto place = entries.begin();
        for (const ImportLine& line : versions_.theirs.statements) {
            if (const auto known = by_text.find(line.text); known != by_text.end()) {
                place = std::next(known->second);
                continue;
            }
            while (place != entries.end() && !sides_.at(place->line->text).contains(Side::theirs) &&
                   is_before(*place->line, line, is_by_length ? SortOrder::length : SortOrder::alpha)) {
                ++place;
            }
            entries.insert(place, {&line});
        }
        return entries;
    }

    /// Returns whether the statement is written as it is. If not, each of its imports that is left gets a line.
    bool take_imports(Entry& entry) {
        std::size_t count = 0;
        for (const Import& import : entry.line->imports) {
            if (target_in(unwritten_, {import.kind, import.alias}) == import.target) {
                unwritten_.erase({import.kind, import.alias});
                entry.written.append(entry_for(import, arena_).text).append(line_end_);
                ++count;
            }
        }
        if (count == entry.line->imports.size()) {
            entry.written = entry.line->text;
        }
        return count == entry.line->imports.size();
    }

    ImportSet unwritten_;
    const BySide<ImportLines>& versions_;
    std::string_view line_end_;
    std::map<std::string_view, std::set<Side>> sides_;  ///< The versions that have each statement.
    Arena arena_;
};

}  // namespace

std::optional<ImportLines> import_lines_of(const SourceFile& file) {
    const Layout& layout = file.layout();
    const ResolvedFile& names = file.names();
    ImportLines lines;
    for (const ImportStatement& statement : names.import_statements) {
        const std::optional<Span> indent = layout.indent_before(statement.span.begin);
        const std::size_t line_feed = file.text().find('\n', statement.span.end);
        if (!indent || line_feed == std::string_view::npos || statement.is_directive) {
            return std::nullopt;
        }
        const Offset begin = lines.statements.empty() ? indent->begin : lines.span.end;
        const Span own{std::min(layout.skip_blank_lines(begin), indent->begin), to_offset(line_feed + 1)};
        const std::span<const Span> comments = file.tree().comments_in(own);
        const auto is_other_code = [&](const Node& node) {
            return is_top_level(node.kind) && node.span != statement.span;
        };
        if (std::ranges::any_of(file.tree().nodes_in(own), is_other_code) ||
            (!comments.empty() && comments.back().end > own.end)) {
            return std::nullopt;
        }
        const bool opens_kind = !lines.statements.empty() &&
                                lines.statements.back().imports.front().kind != names.imports[statement.first].kind;
        lines.span = {lines.statements.empty() ? begin : lines.span.begin, own.end};
        lines.statements.push_back({layout.text({begin, own.begin}), layout.text(own),
                                    std::span(names.imports).subspan(statement.first, statement.end - statement.first),
                                    !comments.empty(), opens_kind});
    }
    if (!lines.statements.empty()) {
        lines.blank_lines_below = layout.text({lines.span.end, layout.skip_blank_lines(lines.span.end)});
        lines.span.end += to_offset(lines.blank_lines_below.size());
    }
    return lines;
}

std::optional<ImportSet> merge_import_sets(const BySide<ImportLines>& versions) {
    const ImportSet base = set_of(versions.base);
    const ImportSet theirs = set_of(versions.theirs);
    ImportSet merged = set_of(versions.ours);
    for (const auto& [alias, target] : base) {
        if (!theirs.contains(alias) && target_in(merged, alias) == target) {
            merged.erase(alias);
        }
    }
    for (const auto& [alias, target] : theirs) {
        const std::optional<std::string_view> was = target_in(base, alias);
        const std::optional<std::string_view> ours = target_in(merged, alias);
        if (was != target && (!ours || ours == was)) {
            merged.insert_or_assign(alias, target);
        } else if (was && was != target && ours != target) {
            return std::nullopt;
        }
    }
    // A side that comments on an import has a use for it, even if the other side has removed it.
    for (const Side side : {Side::ours, Side::theirs}) {
        for (const ImportLine& line : versions[side].statements) {
            if (line.has_comment && std::ranges::count(versions.base.statements, line.text, &ImportLine::text) == 0) {
                for (const Import& import : line.imports) {
                    merged.try_emplace({import.kind, import.alias}, import.target);
                }
            }
        }
    }
    return merged;
}

std::optional<std::string> write_imports(ImportSet imports, const BySide<ImportLines>& versions,
                                         std::string_view line_end) {
    return ImportWriter(std::move(imports), versions, line_end).write();
}

}  // namespace phpfqn
