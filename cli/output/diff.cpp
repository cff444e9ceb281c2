#include "cli/output/diff.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <unordered_map>
#include <vector>

#include "cli/output/console.hpp"

namespace phpfqn {
namespace {

using Text = std::vector<std::string_view>;

/// Lines of the old text, and the lines of the new one that stand for them.
struct Region {
    Span old_lines;
    Span new_lines;
};

struct Match {
    Offset old_line = 0;
    Offset new_line = 0;
};

/// Patch tools end lines only at LF.
Text split_lines(std::string_view text) {
    Text lines;
    while (!text.empty()) {
        lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
        text.remove_prefix(lines.back().size());
    }
    return lines;
}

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
    Differ(const Text& before, const Text& after) : before_(before), after_(after) {}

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

    const Text& before_;
    const Text& after_;
    std::vector<Region> changes_;
};

/// A name in a header, quoted as git does if it has to be.
std::string header_name(std::string_view prefix, std::string_view path) {
    std::string name(prefix);
    for (const char c : path) {
        if (c == '"' || c == '\\') {
            name += {'\\', c};
        } else {
            name += byte(c) < 0x20 || byte(c) >= 0x7F ? fmt::format("\\{:03o}", byte(c)) : std::string(1, c);
        }
    }
    if (name.size() != prefix.size() + path.size()) {
        return fmt::format("\"{}\"", name);
    }
    return has(name, ' ') ? name + '\t' : name;
}

class DiffWriter {
public:
    explicit DiffWriter(bool color) : color_(color) {}

    void line(TextStyle style, std::string_view mark, std::string_view content) {
        if (color_) {
            text_ += styled(style, std::string(mark).append(content)) + '\n';
        } else {
            text_.append(mark).append(content).push_back('\n');
        }
    }

    void lines(TextStyle style, std::string_view mark, const Text& text, Span range) {
        for (const std::string_view each : std::span(text).subspan(range.begin, range.size())) {
            line(style, mark, each.substr(0, each.find('\n')));
            if (!each.ends_with('\n')) {
                text_ += "\\ No newline at end of file\n";
            }
        }
    }

    std::string take() { return std::move(text_); }

private:
    bool color_;
    std::string text_;
};

std::string range_of(Span lines) { return fmt::format("{},{}", lines.begin + (lines.empty() ? 0 : 1), lines.size()); }

std::string hunks_of(std::string_view path, std::string_view new_path, std::string_view before, std::string_view after,
                     bool color) {
    using enum TextStyle;
    constexpr Offset context = 3;
    const Text old_text = split_lines(before);
    const Text new_text = split_lines(after);
    const std::vector<Region> changes = Differ(old_text, new_text).changes();
    DiffWriter out(color);
    if (!changes.empty()) {
        out.line(bold, "--- ", header_name("a/", path));
        out.line(bold, "+++ ", header_name("b/", new_path));
    }
    for (auto first = changes.begin(); first != changes.end();) {
        auto last = first;
        while (last + 1 != changes.end() && (last + 1)->old_lines.begin - last->old_lines.end <= 2 * context) {
            ++last;
        }
        const Offset above = std::min(context, first->old_lines.begin);
        const Offset below = std::min(context, to_offset(old_text.size()) - last->old_lines.end);
        const Span old_range{first->old_lines.begin - above, last->old_lines.end + below};
        const Span new_range{first->new_lines.begin - above, last->new_lines.end + below};
        out.line(cyan, "@@ ", fmt::format("-{} +{} @@", range_of(old_range), range_of(new_range)));
        Offset shown = old_range.begin;
        for (; first <= last; ++first) {
            out.lines(plain, " ", old_text, {shown, first->old_lines.begin});
            out.lines(red, "-", old_text, first->old_lines);
            out.lines(green, "+", new_text, first->new_lines);
            shown = first->old_lines.end;
        }
        out.lines(plain, " ", old_text, {shown, old_range.end});
    }
    return out.take();
}

}  // namespace

std::string unified_diff(std::string_view path, std::string_view before, std::string_view after, bool color) {
    return hunks_of(path, path, before, after, color);
}

std::string git_diff(std::string_view path, std::string_view new_path, std::string_view before, std::string_view after,
                     bool color) {
    const auto name = [](std::string_view prefix, std::string_view each) {
        std::string text = header_name(prefix, each);
        return text.erase(text.find_last_not_of('\t') + 1);
    };
    DiffWriter out(color);
    out.line(TextStyle::bold, "diff --git ", name("a/", path) + ' ' + name("b/", new_path));
    if (path != new_path) {
        out.line(TextStyle::bold, "rename from ", name("", path));
        out.line(TextStyle::bold, "rename to ", name("", new_path));
    }
    return out.take() + hunks_of(path, new_path, before, after, color);
}

}  // namespace phpfqn
