// A spelling for each reference, and the imports that those spellings need.
#pragma once

#include "resolver/file_names.hpp"
#include "rewriter/imports/runs.hpp"

namespace phpfqn {

/// Why a name without doubt stays, when it was to be rewritten.
enum class Obstacle : std::uint8_t {
    none,
    keep_marker,
    policy,
    taken,
    reserved,
    no_place,
    above_imports,
    context,
    type_keyword,
    tag,
    annotation_class
};

std::string_view explain(Obstacle obstacle);

struct Spelling {
    std::string_view text;
    std::optional<ImportId> via;
    Obstacle obstacle = Obstacle::none;
};

/// An outlived import is in use now, and will not be after the rewrite.
enum class Fate : std::uint8_t { stays, unused, outlived, repeated, redundant, added };

/// Where a block's new imports go: into a run, or else before an offset.
struct Anchor {
    std::optional<std::size_t> run;
    Offset offset = 0;
};

struct Plan {
    std::vector<ImportRun> runs;
    std::vector<Spelling> spellings;  ///< One for each reference.
    std::vector<Import> imports;      ///< The file's, then the new ones, whose `item` is the first name to need them.
    std::vector<Fate> fates;          ///< One for each import.
    std::vector<std::optional<Anchor>> anchors;  ///< One for each block.

    [[nodiscard]] bool survives(ImportId id) const { return fates[id] == Fate::stays || fates[id] == Fate::added; }
};

/// Marks which of the file's own imports go, given the spellings chosen so far.
void decide_fates(Plan& plan, const FileNames& file, const RewriteOptions& options);

Plan make_plan(const Layout& layout, const FileNames& file, const Rules& rules, const RewriteOptions& options);

}  // namespace phpfqn
