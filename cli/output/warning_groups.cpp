#include "cli/output/warning_groups.hpp"

#include <fmt/format.h>

#include <map>
#include <set>
#include <utility>

#include "cli/output/console.hpp"
#include "rewriter/base/codes.hpp"
#include "rewriter/conventions/file_kinds.hpp"

namespace phpfqn {
namespace {

struct Group {
    std::vector<const Diagnostic*> warnings;
    std::size_t shown = 0;
};

/// Each cause gets one line, and then more in turn until none are left.
void share_lines(std::map<Code, Group>& groups, std::size_t lines) {
    constexpr std::size_t turn_of_sure_breaks = 3;
    constexpr std::size_t samples_of_prose = 3;  // It breaks nothing.
    std::size_t total = 0;
    for (auto& [code, group] : groups) {
        total += group.warnings.size();
        group.shown = 1;
    }
    const std::size_t most_prose = total <= lines ? total : samples_of_prose;
    lines -= std::min(lines, groups.size());
    for (std::size_t before = 0; std::exchange(before, lines) != lines;) {
        for (auto& [code, group] : groups) {
            const std::size_t most = std::min(group.warnings.size(), code == Code::left_in_prose ? most_prose : total);
            const std::size_t turn = code <= Code::broken_convention ? turn_of_sure_breaks : 1;
            const std::size_t more = std::min({turn, most - group.shown, lines});
            group.shown += more;
            lines -= more;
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
