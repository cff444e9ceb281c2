#include "cli/project/git_diff.hpp"

#include "cli/system/error.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/subprocess.hpp"

namespace phpfqn {
namespace {

/// The patch has one hunk with all lines for each file that differs.
SideChanges changes_in(std::string_view patch) {
    SideChanges changes;
    std::vector<Region>* regions = &changes.ours;
    Offset old_line = 0;
    Offset new_line = 0;
    for (const std::string_view line : split_lines(patch)) {
        if (line.starts_with("diff ")) {
            regions = line.ends_with("ours\n") ? &changes.ours : &changes.theirs;
            old_line = new_line = 0;
        }
        if (line.size() < 2 || !is_digit(line[1])) {
            continue;
        }
        const Region at{{old_line, old_line}, {new_line, new_line}};
        old_line += line.starts_with('+') ? 0U : 1U;
        new_line += line.starts_with('-') ? 0U : 1U;
        if (!line.starts_with(' ')) {
            const bool goes_on = !regions->empty() && regions->back().old_lines.end == at.old_lines.begin;
            Region& region = goes_on ? regions->back() : regions->emplace_back(at);
            region.old_lines.end = old_line;
            region.new_lines.end = new_line;
        }
    }
    return changes;
}

}  // namespace

SideChanges diff_as_git_merge(const BySide<LineList>& lines) {
    // The difference depends only on which lines are equal. As numbers, no setting or attribute can change them.
    std::unordered_map<std::string_view, std::size_t> numbers;
    const auto numbered = [&numbers](const LineList& list) {
        std::string text;
        for (const std::string_view line : list) {
            text += fmt::format("{}\n", numbers.try_emplace(line, numbers.size()).first->second);
        }
        return text;
    };
    const TemporaryFolder folder;
    const std::string base = numbered(lines.base);
    for (const auto& [name, side] : {std::pair{"ours", Side::ours}, {"theirs", Side::theirs}}) {
        create_file(fmt::format("{}/a/{}", folder.path(), name), base, Access::owner_only);
        create_file(fmt::format("{}/b/{}", folder.path(), name), numbered(lines[side]), Access::owner_only);
    }
    const ProgramResult result =
        run_program({"git", "-C", folder.path(), "diff", "--no-index", "--histogram", "--no-indent-heuristic",
                     "--no-ext-diff", "--no-textconv", "--text", "--no-color", "--no-renames",
                     fmt::format("--unified={}", lines.base.size() + 1), "a", "b"},
                    {}, {{"GIT_DIFF_OPTS", std::nullopt}, {"GIT_DIR", std::nullopt}, {"GIT_WORK_TREE", std::nullopt}});
    SideChanges changes = changes_in(result.output);
    // Its status is 1 for a difference as for an error.
    if (changes.ours.empty() != (lines.ours == lines.base) || changes.theirs.empty() != (lines.theirs == lines.base)) {
        throw Error("git diff failed: " + result.errors);
    }
    return changes;
}

}  // namespace phpfqn
