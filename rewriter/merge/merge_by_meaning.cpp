#include "rewriter/merge/merge_by_meaning.hpp"

#include "rewriter/imports/place.hpp"
#include "rewriter/merge/import_lines.hpp"

namespace phpfqn {
namespace {

struct Name {
    const Reference* reference = nullptr;
    std::string target;
};

struct CodeLine {
    Span span;
    std::string_view text;
    std::vector<Name> names{};
    std::string key{};  ///< The text with each name replaced by its target.
};

/// The lines of a version without its imports.
struct CodeLines {
    std::vector<CodeLine> lines;
    Offset lines_above_imports = 0;
    std::string_view space;
};

/// Where a file without imports would get its first.
Offset place_for_imports(const SourceFile& file) {
    const auto block = static_cast<BlockId>(file.names().blocks.size() - 1);
    const std::optional<InsertionPoint> point = find_insertion_point(block, {}, file.names(), file.layout());
    return point ? point->offset : 0;
}

CodeLines code_of(const MergeHistory& history, Side side, Span imports) {
    const auto version = static_cast<std::size_t>(side);
    const SourceFile& file = history.file(version);
    CodeLines code{.lines = {}, .space = file.names().blocks.back().name};
    const Offset place = imports.empty() ? place_for_imports(file) : imports.begin;
    auto name = file.names().references.begin();
    for (const std::string_view text : split_lines(file.text())) {
        CodeLine line{file.tree().span_of(text), text};
        Offset copied = line.span.begin;
        for (; name != file.names().references.end() && name->span.begin < line.span.end; ++name) {
            const Name& added = line.names.emplace_back(Name{&*name, history.target_of(*name, version)});
            line.key.append(file.tree().text({copied, name->span.begin}))
                .append(1, '\0')
                .append(history.comparable({name->kind, added.target}));
            copied = name->span.end;
        }
        line.key += file.tree().text({copied, line.span.end});
        if (!imports.contains(line.span.begin)) {
            code.lines_above_imports += line.span.begin < place ? 1 : 0;
            code.lines.push_back(std::move(line));
        }
    }
    return code;
}

LineList keys_of(const CodeLines& code) {
    LineList keys;
    std::ranges::transform(code.lines, std::back_inserter(keys),
                           [](const CodeLine& line) -> std::string_view { return line.key; });
    return keys;
}

/// Splits the chunks where a side has its imports, and returns how many lie above them. Nothing if the other side has
/// replaced the lines on both sides of that place.
std::optional<std::size_t> split_at(std::vector<Chunk>& chunks, Side side, Offset line) {
    const auto chunk = std::ranges::find_if(
        chunks, [&](const Chunk& each) { return each.lines[side].end > line || each.lines[side].begin == line; });
    const auto position = static_cast<std::size_t>(chunk - chunks.begin());
    if (chunk == chunks.end() || chunk->lines[side].begin == line) {
        return position;
    }
    if (chunk->kind != ChunkKind::unchanged &&
        chunk->kind != (side == Side::ours ? ChunkKind::ours : ChunkKind::theirs)) {
        return std::nullopt;
    }
    // Of a chunk that one side changed, only that side's lines are read.
    Chunk below = *chunk;
    const Offset count = line - chunk->lines[side].begin;
    for (const auto lines : {&BySide<Span>::base, &BySide<Span>::ours, &BySide<Span>::theirs}) {
        (chunk->lines.*lines).end = (below.lines.*lines).begin += count;
    }
    chunks.insert(std::next(chunk), below);
    return position + 1;
}

class MeaningMerger {
public:
    MeaningMerger(const MergeHistory& history, BySide<ImportLines> import_lines, ImportSet imports)
        : history_(history),
          import_lines_(std::move(import_lines)),
          code_{code_of(history, Side::base, import_lines_.base.span),
                code_of(history, Side::ours, import_lines_.ours.span),
                code_of(history, Side::theirs, import_lines_.theirs.span)},
          space_(code_.ours.space == code_.base.space ? code_.theirs.space : code_.ours.space),
          imports_(std::move(imports)) {}

    std::optional<MergeResult> run(const DiffSides& diff, const Markers& markers) && {
        std::vector<Chunk> chunks =
            merge_lines({keys_of(code_.base), keys_of(code_.ours), keys_of(code_.theirs)}, diff, markers.style);
        const std::optional<std::size_t> above = split_at_imports(chunks);
        fit_imports_to(chunks);
        const std::string_view line_end = line_end_of(history_.file(1).text());
        const std::optional<std::string> import_text = write_imports(imports_, import_lines_, line_end);
        if (!above || !import_text) {
            return std::nullopt;
        }
        const auto render = [&](std::span<const Chunk> part) {
            return render_chunks(part, std::bind_front(&MeaningMerger::text_of, this), markers, line_end);
        };
        return MergeResult{
            render(std::span(chunks).first(*above)) + *import_text + render(std::span(chunks).subspan(*above)),
            has_conflict(chunks)};
    }

private:
    /// The imports go where a side has them, but below what the other side put above its own, such as a `declare`.
    std::optional<std::size_t> split_at_imports(std::vector<Chunk>& chunks) const {
        const auto [host, other] = import_lines_.ours.statements.empty() ? std::pair(Side::theirs, Side::ours)
                                                                         : std::pair(Side::ours, Side::theirs);
        const std::optional<std::size_t> above = split_at(chunks, host, code_[host].lines_above_imports);
        const Offset others_place = code_[other].lines_above_imports;
        const auto has_others_lines_above = [&, side = other](const Chunk& chunk) {
            const bool is_its_change = chunk.kind == ChunkKind::conflict ||
                                       chunk.kind == (side == Side::ours ? ChunkKind::ours : ChunkKind::theirs);
            return is_its_change && !chunk.lines[side].empty() && chunk.lines[side].begin < others_place;
        };
        return above && std::ranges::any_of(std::span(chunks).subspan(*above), has_others_lines_above)
                   ? split_at(chunks, other, others_place)
                   : above;
    }

    /// A line whose meaning no side changed is taken from the side that respelled it.
    [[nodiscard]] std::vector<const CodeLine*> lines_of(const Chunk& chunk, Side side) const {
        std::vector<const CodeLine*> lines;
        for (Offset i = 0; i < chunk.lines[side].size(); ++i) {
            const auto in = [&](Side each) { return &code_[each].lines[chunk.lines[each].begin + i]; };
            const bool takes_theirs =
                chunk.kind == ChunkKind::unchanged && in(Side::ours)->text == in(Side::base)->text;
            lines.push_back(in(takes_theirs ? Side::theirs : side));
        }
        return lines;
    }

    /// Adds the imports that the lines went through, on either side of a conflict. An import gives way to a name that
    /// has no other spelling.
    void fit_imports_to(std::span<const Chunk> chunks) {
        std::vector<const Name*> names;
        for (const Chunk& chunk : chunks) {
            for (const Side side : {Side::ours, Side::theirs}) {
                if (chunk.kind == ChunkKind::conflict || (chunk.kind == ChunkKind::theirs) == (side == Side::theirs)) {
                    for (const CodeLine* const line : lines_of(chunk, side)) {
                        std::ranges::transform(line->names, std::back_inserter(names),
                                               [](const Name& each) { return &each; });
                    }
                }
            }
        }
        for (const Name* const name : names) {
            restore_import_of(*name);
        }
        for (const Name* const name : names) {
            if (name->reference->is_undecided && name->reference->origin == Origin::code && !has_its_target(*name)) {
                imports_.erase({name->reference->kind, name->reference->written});
            }
        }
        for (const Side side : {Side::ours, Side::theirs}) {
            for (const Symbol declared : history_.file(static_cast<std::size_t>(side)).names().declared) {
                imports_.erase({declared.kind, last_segment(declared.name)});
            }
        }
    }

    void restore_import_of(const Name& name) {
        const Reference& reference = *name.reference;
        if (reference.via && !has_its_target(name)) {
            const Symbol alias = alias_in(reference.kind, reference.written);
            const std::string_view target =
                reference.target.substr(0, reference.target.size() + alias.name.size() - reference.written.size());
            if (name.target == reference.target) {
                imports_.try_emplace(alias, target);
            }
        }
    }

    /// Whether a name, as it is written, means what it should in the merged file.
    [[nodiscard]] bool has_its_target(const Name& name) const {
        const Reference& reference = *name.reference;
        const Symbol alias = alias_in(reference.kind, reference.written);
        const std::string_view rest = reference.written.substr(alias.name.size());
        const bool is_declared_in_file = reference.rule == Rule::fallback && !reference.is_undecided;
        std::string target(reference.written);
        if (reference.rule == Rule::fully_qualified) {
            target = reference.target;
        } else if (const auto import = imports_.find(alias); import != imports_.end()) {
            target = std::string(import->second).append(rest);
        } else if (reference.rule == Rule::namespace_relative || !rest.empty() ||
                   reference.kind == SymbolKind::class_like || is_declared_in_file) {
            target =
                arena_.join(space_, reference.rule == Rule::namespace_relative ? rest.substr(1) : reference.written);
        }
        return Symbol{reference.kind, history_.comparable({reference.kind, target})} ==
               Symbol{reference.kind, history_.comparable({reference.kind, name.target})};
    }

    [[nodiscard]] std::string text_of(const Chunk& chunk, Side side) const {
        std::string text;
        for (const CodeLine* const line : lines_of(chunk, side)) {
            Offset copied = 0;
            for (const Name& name : line->names) {
                if (side != Side::base && is_sure_name(*name.reference) && !has_its_target(name)) {
                    text.append(Span{copied, name.reference->span.begin - line->span.begin}.in(line->text))
                        .append("\\")
                        .append(name.target);
                    copied = name.reference->span.end - line->span.begin;
                }
            }
            text += line->text.substr(copied);
        }
        return text;
    }

    const MergeHistory& history_;
    BySide<ImportLines> import_lines_;
    BySide<CodeLines> code_;
    std::string_view space_;
    ImportSet imports_;
    mutable Arena arena_;
};

}  // namespace

std::optional<MergeResult> merge_by_meaning(const MergeHistory& history, const DiffSides& diff,
                                            const Markers& markers) {
    std::vector<ImportLines> versions;
    for (std::size_t version = 0; version < 3; ++version) {
        const SourceFile& file = history.file(version);
        std::optional<ImportLines> lines = import_lines_of(file);
        if (!lines || file.names().blocks.size() > 2 || file.tree().may_have_spaced_names) {
            return std::nullopt;
        }
        versions.push_back(std::move(*lines));
    }
    BySide<ImportLines> import_lines{versions[0], versions[1], versions[2]};
    std::optional<ImportSet> imports = merge_import_sets(import_lines);
    return imports ? MeaningMerger(history, std::move(import_lines), std::move(*imports)).run(diff, markers)
                   : std::nullopt;
}

}  // namespace phpfqn
