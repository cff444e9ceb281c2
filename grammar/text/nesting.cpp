#include "grammar/text/nesting.hpp"

#include <fmt/format.h>

#include <map>

#include "grammar/text/diagnostic.hpp"
#include "grammar/text/limits.hpp"
#include "grammar/text/text.hpp"

namespace phpfqn {
namespace {

void check_depth(int depth) {
    if (depth > max_settings_nesting) {
        throw Error(fmt::format("the file is nested deeper than the limit of {} levels", max_settings_nesting));
    }
}

/// The offset after the string whose quote is at `begin`. Only double quotes have escapes.
std::size_t end_of_quoted(std::string_view text, std::size_t begin) {
    std::size_t at = begin + 1;
    while (at < text.size() && text[at] != text[begin]) {
        at += text[at] == '\\' && text[begin] == '"' ? 2U : 1U;
    }
    return std::min(at + 1, text.size());
}

/// The dot that follows the part of a key after another dot, if one does.
std::optional<std::size_t> next_dot_of_key(std::string_view text, std::size_t dot) {
    const std::size_t begin = text.find_first_not_of(" \t", dot + 1);
    if (begin == std::string_view::npos) {
        return std::nullopt;
    }
    const std::size_t end =
        has("'\"", text[begin]) ? end_of_quoted(text, begin) : text.find_first_of(". \t\r\n'\"", begin);
    const std::size_t next = text.find_first_not_of(" \t", end);
    return end != begin && next != std::string_view::npos && text[next] == '.' ? std::optional(next) : std::nullopt;
}

}  // namespace

void refuse_deep_json(std::string_view text) {
    int depth = 0;
    for (std::size_t at = 0; at < text.size();) {
        const char c = text[at];
        depth += (c == '[' || c == '{' ? 1 : 0) - (c == ']' || c == '}' ? 1 : 0);
        check_depth(depth);
        at = c == '"' ? end_of_quoted(text, at) : at + 1;
    }
}

void refuse_deep_xml(std::string_view text) {
    int depth = 0;
    for (std::size_t at = 0; at + 1 < text.size(); ++at) {
        if (const std::string_view pair = text.substr(at, 2); pair == "</" || pair == "/>") {
            depth = std::max(depth - 1, 0);
        } else if (pair[0] == '<' && pair != "<!" && pair != "<?") {
            check_depth(++depth);
        }
    }
}

// Every dot is taken for one in a key, so that no kind of string or comment can hide a key from this.
void refuse_deep_toml(std::string_view text) {
    std::map<std::size_t, int> parts_before;
    for (std::size_t dot = text.find('.'); dot != std::string_view::npos; dot = text.find('.', dot + 1)) {
        const auto known = parts_before.extract(dot);
        const int parts = known.empty() ? 1 : known.mapped();
        if (parts >= max_key_parts) {
            throw Error(fmt::format("a key has more than the limit of {} parts", max_key_parts),
                        at_offset(to_offset(dot)));
        }
        if (const std::optional<std::size_t> next = next_dot_of_key(text, dot)) {
            parts_before[*next] = std::max(parts_before[*next], parts + 1);
        }
    }
}

}  // namespace phpfqn
