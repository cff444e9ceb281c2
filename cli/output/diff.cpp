#include "cli/output/diff.hpp"

#include <fmt/format.h>

#include "cli/output/console.hpp"
#include "grammar/text/line_diff.hpp"

namespace phpfqn {
namespace {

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

    void lines(TextStyle style, std::string_view mark, const LineList& text, Span range) {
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
    const LineList old_text = split_lines(before);
    const LineList new_text = split_lines(after);
    const std::vector<Region> changes = changed_regions(old_text, new_text);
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
