// What becomes of a file's imports: which stay, which go, and where new ones are added.
#pragma once

#include <map>

#include "rewriter/base/edit.hpp"
#include "rewriter/imports/runs.hpp"

namespace phpfqn {

/// An obsolete import is in use now, and will not be after the rewrite.
enum class ImportStatus : std::uint8_t { stays, unused, obsolete, repeated, redundant, added };

constexpr Code code_of_status(ImportStatus status) {
    switch (status) {
        case ImportStatus::obsolete: return Code::obsolete_import;
        case ImportStatus::repeated: return Code::repeated_import;
        case ImportStatus::redundant: return Code::redundant_import;
        case ImportStatus::added: return Code::add_import;
        default: return Code::unused_import;
    }
}

/// Where a block's new imports go: into a run, or else before an offset.
struct InsertionPoint {
    std::optional<std::size_t> run;
    Offset offset = 0;
};

/// What becomes of the imports that stay.
enum class ImportEditing : std::uint8_t {
    clean,     ///< The imports get the configured order and style.
    preserve,  ///< The imports keep their style, and the order that their section has.
};

struct ImportPlan {
    ImportEditing editing = ImportEditing::clean;
    std::vector<ImportRun> runs;
    std::string_view line_end_of_imports;  ///< For runs without a line end. Found once, to stay linear.
    std::vector<Import> imports;  ///< The file's, then the new ones, whose `item` is the first name to need them.
    std::vector<ImportStatus> statuses;                                 ///< One for each import.
    std::map<BlockId, std::optional<InsertionPoint>> insertion_points;  ///< For each block that needed a new import.
    std::map<Offset, Edit> renamed_parts;           ///< New texts for the names in statements, by their place.
    std::map<ImportId, Import> imports_as_written;  ///< For each import that the plan gives a new target or alias.

    [[nodiscard]] bool survives(ImportId id) const {
        return statuses[id] == ImportStatus::stays || statuses[id] == ImportStatus::added;
    }
};

}  // namespace phpfqn
