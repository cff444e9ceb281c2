#include "rewriter/scope/serialized.hpp"

#include <fmt/format.h>

#include <charconv>

#include "grammar/text/cursor.hpp"
#include "grammar/text/limits.hpp"
#include "rewriter/move/text/text_context.hpp"

namespace phpfqn {
namespace {

/// Takes `:5:"hello"`, or the same with braces.
std::optional<std::string_view> take_counted(scan::Cursor& cursor, std::string_view open, std::string_view close) {
    scan::Cursor c = cursor;
    const std::string_view digits = c.take(":") ? c.take_while<is_digit>() : "";
    std::size_t size = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), size);
    if (digits.empty() || !c.take(":") || !c.take(open) || size >= c.rest().size()) {
        return std::nullopt;
    }
    const std::string_view content = c.rest().substr(0, size);
    c.at += size;
    if (!c.take(close)) {
        return std::nullopt;
    }
    cursor = c;
    return content;
}

std::string rewritten(std::string_view data, const Renames& renames, int depth) {
    const auto with_new_class = [&renames](std::string_view text, std::size_t begin, char end) {
        const std::string_view name = text.substr(begin, text.find(end, begin) - begin);
        return fmt::format("{}{}{}", text.substr(0, begin), renames.future_of({SymbolKind::class_like, name}),
                           text.substr(begin + name.size()));
    };
    const auto nested = [&](std::string_view text) {
        return starts_as_serialized(text) && depth < max_settings_nesting ? rewritten(text, renames, depth + 1)
                                                                          : std::string(text);
    };
    std::string result;
    for (scan::Cursor c = scan::cursor_over(data); !c.done();) {
        const char type = *c.at++;
        result += type;
        const std::optional<std::string_view> content = has("OCEs", type) ? take_counted(c, "\"", "\"") : std::nullopt;
        if (!content) {
            continue;
        }
        const auto new_string = [&](std::string_view text) {
            const bool is_private_property = text.starts_with('\0');
            return is_private_property ? with_new_class(text, 1, '\0') : nested(text);
        };
        const std::string value = type == 's' ? new_string(*content) : with_new_class(*content, 0, ':');
        result += fmt::format(":{}:\"{}\"", value.size(), value);
        if (const std::optional<std::string_view> payload = type == 'C' ? take_counted(c, "{", "}") : std::nullopt) {
            const std::string inner = nested(*payload);
            result += fmt::format(":{}:{{{}}}", inner.size(), inner);
        }
    }
    return result;
}

}  // namespace

std::string move_in_serialized(std::string_view data, const Renames& renames) { return rewritten(data, renames, 0); }

}  // namespace phpfqn
