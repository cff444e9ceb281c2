// What becomes of a file's imports: which stay, which go, and where new ones are added.
#pragma once

#include <map>

#include "rewriter/base/edit.hpp"
#include "rewriter/imports/runs.hpp"

namespace phpfqn {

/// An outlived import is in use now, and will not be after the rewrite.
enum class ImportStatus : std::uint8_t { stays, unused, obsolete, repeated, redundant, added };

/// Where a block's new imports go: into a run, or else before an offset.
struct InsertionPoint {
    std::optional<std::size_t> run;
    Offset offset = 0;
};

struct ImportPlan {
    std::vector<ImportRun> runs;
    std::vector<Import> imports;  ///< The file's, then the new ones, whose `item` is the first name to need them.
    std::vector<ImportStatus> statuses;  ///< One for each import.
    std::map<BlockId, std::optional<InsertionPoint>>
        insertion_points;  ///< Of the blocks that have wanted a new import.
    /// For a move: new texts for parts of statements, by their place. The statements then keep their style.
    std::optional<std::map<Offset, Edit>> respelled{};

    [[nodiscard]] bool survives(ImportId id) const {
        return statuses[id] == ImportStatus::stays || statuses[id] == ImportStatus::added;
    }
};

}  // namespace phpfqn
