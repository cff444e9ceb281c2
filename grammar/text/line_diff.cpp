#include "grammar/text/line_diff.hpp"

#include <unordered_map>

namespace phpfqn {
namespace {

struct Match {
    Offset old_line = 0;
    Offset new_line = 0;
};

/// The longest subsequence of the matches whose lines in the new text increase too.
std::vector<Match> longest_increasing(std::span<const Match> matches) {
    std::vector<std::size_t> pile_tops;
    std::vector<std::size_t> below(matches.size());
    for (std::size_t i = 0; i < matches.size(); ++i) {
        const auto pile = std::ranges::lower_bound(pile_tops, matches[i].new_line, {},
                                                   [matches](std::size_t top) { return matches[top].new_line; });
        below[i] = pile == pile_tops.begin() ? 0 : *(pile - 1);
        if (pile == pile_tops.end()) {
            pile_tops.push_back(i);
        } else {
            *pile = i;
        }
    }
    std::vector<Match> increasing(pile_tops.size());
    std::size_t next = pile_tops.empty() ? 0 : pile_tops.back();
    for (std::size_t n = increasing.size(); n > 0; --n) {
        increasing[n - 1] = matches[next];
        next = below[next];
    }
    return increasing;
}

/// A patience diff: lines that are unique on both sides are matched first, and what lies between is compared again.
class Differ {
public:
    Differ(const LineList& before, const LineList& after) : before_(before), after_(after) {}

    std::vector<Region> changes() && {
        compare({{0, to_offset(before_.size())}, {0, to_offset(after_.size())}}, 0);
        return std::move(changes_);
    }

private:
    static constexpr int max_depth = 16;
    static constexpr std::size_t small_region = 1U << 16U;

    void compare(Region region, int depth) {
        auto& [a, b] = region;
        while (!a.empty() && !b.empty() && before_[a.begin] == after_[b.begin]) {
            ++a.begin;
            ++b.begin;
        }
        while (!a.empty() && !b.empty() && before_[a.end - 1] == after_[b.end - 1]) {
            --a.end;
            --b.end;
        }
        const std::vector<Match> common_lines =
            a.empty() || b.empty() || depth == max_depth ? std::vector<Match>{} : common_lines_in(region);
        if (common_lines.empty() && !(a.empty() && b.empty())) {
            changes_.push_back(region);
        }
        for (const Match common : common_lines) {
            compare({{a.begin, common.old_line}, {b.begin, common.new_line}}, depth + 1);
            a.begin = common.old_line + 1;
            b.begin = common.new_line + 1;
        }
        if (!common_lines.empty()) {
            compare(region, depth + 1);
        }
    }

    [[nodiscard]] std::vector<Match> common_lines_in(Region region) const {
        if (std::size_t{region.old_lines.size()} * region.new_lines.size() <= small_region) {
            return longest_increasing(all_matches(region));
        }
        const std::vector<Match> unique = unique_matches(region);
        return unique.empty() ? matches_from_end(region) : longest_increasing(unique);
    }

    /// All pairs of equal lines. They decrease within each old line, so an increasing subsequence takes at most one.
    [[nodiscard]] std::vector<Match> all_matches(Region region) const {
        std::vector<Match> matches;
        for (Offset a = region.old_lines.begin; a < region.old_lines.end; ++a) {
            for (Offset b = region.new_lines.end; b-- > region.new_lines.begin;) {
                if (before_[a] == after_[b]) {
                    matches.push_back({a, b});
                }
            }
        }
        return matches;
    }

    [[nodiscard]] std::vector<Match> unique_matches(Region region) const {
        struct Count {
            Offset in_old = 0;
            Offset in_new = 0;
            Offset new_line = 0;
        };
        std::unordered_map<std::string_view, Count> counts(region.old_lines.size() * std::size_t{2});
        for (Offset b = region.new_lines.begin; b < region.new_lines.end; ++b) {
            Count& count = counts[after_[b]];
            count = {.in_new = count.in_new + 1, .new_line = b};
        }
        for (Offset a = region.old_lines.begin; a < region.old_lines.end; ++a) {
            ++counts[before_[a]].in_old;
        }
        std::vector<Match> matches;
        for (Offset a = region.old_lines.begin; a < region.old_lines.end; ++a) {
            if (const Count& count = counts[before_[a]]; count.in_old == 1 && count.in_new == 1) {
                matches.push_back({a, count.new_line});
            }
        }
        return matches;
    }

    /// Pairs lines by their distance from the end, since a rewrite keeps every line below the imports in its place.
    [[nodiscard]] std::vector<Match> matches_from_end(Region region) const {
        std::vector<Match> matches;
        for (Offset back = std::min(region.old_lines.size(), region.new_lines.size()); back > 0; --back) {
            if (before_[region.old_lines.end - back] == after_[region.new_lines.end - back]) {
                matches.push_back({region.old_lines.end - back, region.new_lines.end - back});
            }
        }
        return matches;
    }

    const LineList& before_;
    const LineList& after_;
    std::vector<Region> changes_;
};

}  // namespace

LineList split_lines(std::string_view text) {
    LineList lines;
    while (!text.empty()) {
        lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
        text.remove_prefix(lines.back().size());
    }
    return lines;
}

std::vector<Region> changed_regions(const LineList& before, const LineList& after) {
    return Differ(before, after).changes();
}

}  // namespace phpfqn
