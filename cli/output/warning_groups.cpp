#include "cli/output/warning_groups.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "cli/output/console.hpp"
#include "rewriter/base/codes.hpp"
#include "rewriter/conventions/file_kinds.hpp"

namespace phpfqn {
namespace {

struct Group {
    std::vector<const Diagnostic*> warnings;
    std::size_t shown = 0;
};

/// Each cause in turn gets more lines, until none are left. Those that surely break something get three at a time.
void share_lines(std::map<Code, Group>& groups, std::size_t lines) {
    // Prose breaks nothing, so a few samples will do unless there is room for all.
    constexpr std::size_t samples = 3;
    std::size_t total = 0;
    for (const auto& [code, group] : groups) {
        total += group.warnings.size();
    }
    const std::size_t most_prose = total <= lines ? total : samples;
    for (bool wants_more = true; wants_more;) {
        wants_more = false;
        for (auto& [code, group] : groups) {
            const bool has_more =
                group.shown < group.warnings.size() && (code != Code::left_in_prose || group.shown < most_prose);
            if (has_more && (lines > 0 || group.shown == 0)) {
                const std::size_t turn =
                    std::min<std::size_t>({code <= Code::broken_convention && group.shown > 0 ? 3U : 1U,
                                           group.warnings.size() - group.shown, std::max<std::size_t>(lines, 1)});
                group.shown += turn;
                lines -= std::min(lines, turn);
                wants_more = true;
            }
        }
    }
}

/// Puts the first warning of each file first, so that one long file does not hide the others. PHP and configuration
/// come before the files that may only look like them.
void spread_over_files(std::vector<const Diagnostic*>& warnings) {
    std::set<std::optional<std::string>> files;
    std::set<const Diagnostic*> firsts;
    for (const Diagnostic* const each : warnings) {
        if (files.insert(each->place.path).second) {
            firsts.insert(each);
        }
    }
    std::ranges::stable_sort(warnings, {}, [&firsts](const Diagnostic* each) {
        return std::pair(kind_of_file(each->place.path.value_or("")) == FileKind::other, !firsts.contains(each));
    });
}

}  // namespace

GroupedWarnings group_warnings(std::span<const Diagnostic> warnings, std::optional<std::size_t> most_lines) {
    std::map<Code, Group> groups;
    for (const Diagnostic& each : warnings) {
        groups[each.code].warnings.push_back(&each);
    }
    share_lines(groups, most_lines ? *most_lines - std::min(*most_lines, groups.size()) : warnings.size());
    GroupedWarnings result;
    for (auto& [code, group] : groups) {
        const std::size_t hidden = group.warnings.size() - group.shown;
        if (hidden > 0) {
            spread_over_files(group.warnings);
        }
        result.hidden += hidden;
        result.text +=
            fmt::format("{} ({}{}):\n", all_codes()[static_cast<std::size_t>(code)].summary,
                        hidden > 0 ? fmt::format("{} of ", group.shown) : "", counted(group.warnings.size(), "place"));
        for (const Diagnostic* const each : std::span(group.warnings).first(group.shown)) {
            result.text += render_for_people(*each);
        }
    }
    return result;
}

}  // namespace phpfqn
