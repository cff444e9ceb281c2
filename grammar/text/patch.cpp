#include "grammar/text/patch.hpp"

#include <charconv>

#include "grammar/text/cursor.hpp"

namespace phpfqn {
namespace {

/// With its end. For git only LF ends a line.
std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    return line;
}

std::string_view without_line_end(std::string_view line) { return line.substr(0, line.find_last_not_of("\r\n") + 1); }

std::size_t number_in(std::string_view digits, int base) {
    std::size_t number = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), number, base);
    return number;
}

/// git quotes an unusual path as C does.
std::string unquote(std::string_view path) {
    if (!path.starts_with('"')) {
        return std::string(path);
    }
    constexpr std::string_view letters = "abtnvfr";  // They stand for the bytes from 7 on.
    std::string plain;
    for (std::size_t i = 1; i + 1 < path.size(); ++i) {
        if (path[i] != '\\') {
            plain += path[i];
        } else if (is_digit(path[++i])) {
            plain += static_cast<char>(number_in(path.substr(i, 3), 8));
            i += 2;
        } else {
            plain += has(letters, path[i]) ? static_cast<char>(7 + letters.find(path[i])) : path[i];
        }
    }
    return plain;
}

/// From `a/PATH b/PATH`.
std::string path_in(std::string_view both) {
    const std::string second = unquote(both.substr((both.size() + 1) / 2));
    return second.substr(second.find('/') + 1);
}

/// From `LINE,COUNT`. With a count of zero, the line is the one above the hunk.
std::size_t lines_before(scan::Cursor c) {
    const std::size_t line = number_in(c.take_while<is_digit>(), 10);
    return c.take(",0 ") || line == 0 ? line : line - 1;
}

void add_line(std::string_view line, Hunk& hunk) {
    const char mark = is_line_end(line.front()) ? ' ' : line.front();  // With `diff.suppressBlankEmpty`.
    line.remove_prefix(is_line_end(line.front()) ? 0 : 1);
    if (mark == ' ' || mark == '-') {
        hunk.old_lines.emplace_back(without_line_end(line));
    }
    if (mark == ' ' || mark == '+') {
        hunk.new_text += line;
    }
}

}  // namespace

std::vector<FilePatch> parse_patch(std::string_view patch) {
    std::vector<FilePatch> files;
    while (!patch.empty()) {
        const std::string_view line = take_line(patch);
        scan::Cursor c = scan::cursor_over(without_line_end(line));
        if (c.take("diff --git ")) {
            files.push_back({path_in(c.rest())});
        } else if (files.empty()) {
            continue;
        } else if (c.take("index ")) {
            files.back().old_object = c.take_while<is_word_byte>();
            c.take("..");
            files.back().new_object = c.take_while<is_word_byte>();
        } else if (c.take("@@ -")) {
            files.back().hunks.push_back({lines_before(c)});
        } else if (!files.back().hunks.empty()) {
            add_line(line, files.back().hunks.back());
        }
    }
    std::erase_if(files, [](const FilePatch& each) { return each.old_object.empty(); });
    return files;
}

std::optional<std::string> apply_patch(std::string_view text, const FilePatch& patch) {
    std::string result;
    std::size_t line_count = 0;
    for (const Hunk& hunk : patch.hunks) {
        for (; line_count < hunk.lines_before && !text.empty(); ++line_count) {
            result += take_line(text);
        }
        const auto is_next = [&text](std::string_view old) {
            return !text.empty() && without_line_end(take_line(text)) == old;
        };
        if (line_count != hunk.lines_before || !std::ranges::all_of(hunk.old_lines, is_next)) {
            return std::nullopt;
        }
        line_count += hunk.old_lines.size();
        result += hunk.new_text;
    }
    return patch.hunks.empty() ? std::nullopt : std::optional(result.append(text));
}

}  // namespace phpfqn
