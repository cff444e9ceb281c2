#include "rewriter/merge/three_way.hpp"

#include <fmt/format.h>

namespace phpfqn {
namespace {

/// The changes of one side that are yet to be merged.
struct Cursor {
    std::span<const Region> rest;
    Offset shift = 0;  ///< What turns the number of a base line into the side's. It wraps if the side is shorter.

    [[nodiscard]] Offset next_line(Offset otherwise) const {
        return rest.empty() ? otherwise : rest.front().old_lines.begin;
    }

    /// Takes the next change if it starts no later than `end`, and extends `end` over it.
    bool take_up_to(Offset& end) {
        if (rest.empty() || rest.front().old_lines.begin > end) {
            return false;
        }
        end = std::max(end, rest.front().old_lines.end);
        shift = rest.front().new_lines.end - rest.front().old_lines.end;
        rest = rest.subspan(1);
        return true;
    }
};

/// Lines that both sides have at the start or the end of a conflict are no part of it.
void add_conflict(Chunk conflict, const BySide<LineList>& lines, ConflictStyle style, std::vector<Chunk>& chunks) {
    const BySide<Span> whole = conflict.lines;
    auto& [base, ours, theirs] = conflict.lines;
    while (!ours.empty() && !theirs.empty() && lines.ours[ours.begin] == lines.theirs[theirs.begin]) {
        ++ours.begin;
        ++theirs.begin;
    }
    while (!ours.empty() && !theirs.empty() && lines.ours[ours.end - 1] == lines.theirs[theirs.end - 1]) {
        --ours.end;
        --theirs.end;
    }
    if (ours.empty() && theirs.empty()) {
        chunks.push_back({ChunkKind::ours, whole});
    } else if (style == ConflictStyle::diff3) {
        chunks.push_back({ChunkKind::conflict, whole});
    } else {
        chunks.push_back({ChunkKind::ours, {{}, {whole.ours.begin, ours.begin}, {whole.theirs.begin, theirs.begin}}});
        chunks.push_back(conflict);
        chunks.push_back({ChunkKind::ours, {{}, {ours.end, whole.ours.end}, {theirs.end, whole.theirs.end}}});
    }
}

}  // namespace

std::vector<Chunk> merge_lines(const BySide<LineList>& lines, const DiffSides& diff, ConflictStyle style) {
    const SideChanges changes = diff(lines);
    const auto size = to_offset(lines.base.size());
    Cursor ours{changes.ours};
    Cursor theirs{changes.theirs};
    std::vector<Chunk> chunks;
    for (Offset end = 0;;) {
        const Offset begin = std::min(ours.next_line(size), theirs.next_line(size));
        const BySide<Span> unchanged{
            {end, begin}, {end + ours.shift, begin + ours.shift}, {end + theirs.shift, begin + theirs.shift}};
        chunks.push_back({ChunkKind::unchanged, unchanged});
        if (ours.rest.empty() && theirs.rest.empty()) {
            return chunks;
        }
        const std::size_t ours_left = ours.rest.size();
        const std::size_t theirs_left = theirs.rest.size();
        end = begin;
        while (ours.take_up_to(end) || theirs.take_up_to(end)) {
        }
        const BySide<Span> changed{
            {begin, end}, {unchanged.ours.end, end + ours.shift}, {unchanged.theirs.end, end + theirs.shift}};
        if (ours.rest.size() < ours_left && theirs.rest.size() < theirs_left) {
            add_conflict({ChunkKind::conflict, changed}, lines, style, chunks);
        } else {
            chunks.push_back({ours.rest.size() < ours_left ? ChunkKind::ours : ChunkKind::theirs, changed});
        }
    }
}

bool has_conflict(std::span<const Chunk> chunks) {
    return std::ranges::count(chunks, ChunkKind::conflict, &Chunk::kind) > 0;
}

std::string render_chunks(std::span<const Chunk> chunks, const ChunkText& text_of, const Markers& markers,
                          std::string_view line_end) {
    std::string text;
    const auto mark = [&](char sign, std::string_view label) {
        text += fmt::format("{}{}{}{}{}", text.empty() || text.ends_with('\n') ? "" : line_end,
                            std::string(markers.size, sign), label.empty() ? "" : " ", label, line_end);
    };
    for (const Chunk& chunk : chunks) {
        if (chunk.kind != ChunkKind::conflict) {
            text += text_of(chunk, chunk.kind == ChunkKind::theirs ? Side::theirs : Side::ours);
            continue;
        }
        mark('<', markers.labels.ours);
        text += text_of(chunk, Side::ours);
        if (markers.style != ConflictStyle::merge) {
            mark('|', markers.labels.base);
            text += text_of(chunk, Side::base);
        }
        mark('=', "");
        text += text_of(chunk, Side::theirs);
        mark('>', markers.labels.theirs);
    }
    return text;
}

}  // namespace phpfqn
