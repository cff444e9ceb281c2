// The three-way merge of lists of lines, by git's rules: changes that overlap or touch are a conflict, unless they
// agree.
#pragma once

#include <functional>

#include "grammar/text/line_diff.hpp"

namespace phpfqn {

enum class Side : std::uint8_t { base, ours, theirs };

/// One value for each version of a file.
template <class Value>
struct BySide {
    Value base;
    Value ours;
    Value theirs;

    [[nodiscard]] const Value& operator[](Side side) const {
        return *std::array{&base, &ours, &theirs}[static_cast<std::size_t>(side)];
    }
};

/// How each side differs from the base.
struct SideChanges {
    std::vector<Region> ours;
    std::vector<Region> theirs;
};

using DiffSides = std::function<SideChanges(const BySide<LineList>&)>;

/// As git's `merge.conflictStyle`.
enum class ConflictStyle : std::uint8_t { merge, diff3, zdiff3 };

struct Markers {
    ConflictStyle style = ConflictStyle::merge;
    std::size_t size = 7;
    BySide<std::string> labels{"base", "ours", "theirs"};
};

enum class ChunkKind : std::uint8_t { unchanged, ours, theirs, conflict };

struct Chunk {
    ChunkKind kind = ChunkKind::unchanged;
    BySide<Span> lines;
};

/// The chunks cover all lines of each side, in order.
std::vector<Chunk> merge_lines(const BySide<LineList>& lines, const DiffSides& diff, ConflictStyle style);

bool has_conflict(std::span<const Chunk> chunks);

/// The text of one side's lines in a chunk. For an unchanged chunk, the side is ours.
using ChunkText = std::function<std::string(const Chunk&, Side)>;

std::string render_chunks(std::span<const Chunk> chunks, const ChunkText& text_of, const Markers& markers,
                          std::string_view line_end);

}  // namespace phpfqn
