#include "grammar/text/literals.hpp"

#include <fmt/format.h>

#include <boost/locale/encoding_utf.hpp>
#include <charconv>

#include "grammar/text/cursor.hpp"
#include "grammar/text/lines.hpp"

namespace phpfqn {
namespace {

/// A sequence and the byte that it stands for.
struct Escape {
    std::string_view text;
    char byte = 0;
};

// clang-format off
/// The bytes that have to be escaped.
std::span<const Escape> escapes_of(Syntax syntax) {
    static constexpr auto single = std::to_array<Escape>({{R"(\\)", '\\'}, {R"(\')", '\''}});
    static constexpr auto php = std::to_array<Escape>({{R"(\")", '"'}, {R"(\\)", '\\'}, {R"(\$)", '$'}, {R"(\n)", '\n'}, {R"(\r)", '\r'}});
    static constexpr auto json = std::to_array<Escape>({{R"(\\)", '\\'}, {R"(\")", '"'}, {R"(\n)", '\n'}, {R"(\r)", '\r'}, {R"(\t)", '\t'}});
    static constexpr auto xml = std::to_array<Escape>({{"&amp;", '&'}, {"&lt;", '<'}, {"&gt;", '>'}, {"&quot;", '"'}, {"&apos;", '\''}});
    static constexpr auto yaml = std::to_array<Escape>({{"''", '\''}});
    switch (syntax) {
        case Syntax::single_quoted: return single;
        case Syntax::double_quoted: return php;
        case Syntax::heredoc: return std::span(php).subspan(1);
        case Syntax::json: return json;
        case Syntax::xml: return xml;
        case Syntax::yaml_single_quoted: return yaml;
        default: return {};
    }
}
// clang-format on

/// Takes the escapes that no encoder writes. Only `\u00e9` and `\/` can be part of a name or a path, so any other
/// comes out as a byte that equals no value.
bool take_other_escape(scan::Cursor& c, Syntax syntax, std::string& value) {
    std::u16string units;
    for (std::uint16_t unit = 0; syntax == Syntax::json && c.sees("\\u") && c.rest().size() >= 6 &&
                                 std::from_chars(c.at + 2, c.at + 6, unit, 16).ptr == c.at + 6;
         c.advance(6)) {
        units += static_cast<char16_t>(unit);
    }
    if (!units.empty() || (syntax == Syntax::json && c.take("\\/"))) {
        value += units.empty() ? "/" : boost::locale::conv::utf_to_utf<char>(units);
        return true;
    }
    const bool is_php = syntax == Syntax::double_quoted || syntax == Syntax::heredoc;
    const bool is_escape = syntax == Syntax::json || (is_php && has("tvefxu01234567", c.peek(1)));
    if (is_escape && c.take("\\")) {
        value += '\0';
        return true;
    }
    return false;
}

bool is_safe(scan::Cursor c, Syntax syntax) {
    if (syntax == Syntax::plain) {
        return (is_word_byte(c.peek()) || has("\\/.- ", c.peek())) && !c.sees("--");  // An XML comment takes no `--`.
    }
    const bool needs_escape = c.peek() != '\\' && std::ranges::count(escapes_of(syntax), c.peek(), &Escape::byte) > 0;
    const bool needs_utf8 = syntax >= Syntax::json;
    // A command in backticks is read as a heredoc is.
    return !needs_escape && byte(c.peek()) >= ' ' && !(syntax == Syntax::heredoc && c.peek() == '`') &&
           (!needs_utf8 || utf8_length(c.rest()) > 0);
}

}  // namespace

std::string decode(std::string_view text, Syntax syntax) {
    std::string value;
    const std::span<const Escape> escapes = escapes_of(syntax);
    for (scan::Cursor c = scan::cursor_over(text); !c.done();) {
        if (const auto escape = std::ranges::find_if(escapes, [&c](Escape each) { return c.take(each.text); });
            escape != escapes.end()) {
            value += escape->byte;
        } else if (!take_other_escape(c, syntax, value)) {
            const std::size_t length = std::max<std::size_t>(utf8_length(c.rest()), 1);
            value.append(is_safe(c, syntax) ? 0 : 1, '\0').append(c.at, length);
            c.at += length;
        }
    }
    return value;
}

std::string encode(std::string_view value, Syntax syntax) {
    std::string text;
    const std::span<const Escape> escapes = escapes_of(syntax);
    for (const char& c : value) {
        const auto escape = std::ranges::find(escapes, c, &Escape::byte);
        text += escape == escapes.end() ? std::string_view(&c, 1) : escape->text;
    }
    return text;
}

std::optional<LiteralEdit> edit_literal(std::string_view source, const Literal& literal, Span part, std::string value,
                                        std::string preferred) {
    // Only the backslashes before a part and the byte after it, which may be the closing quote, can join with its text.
    const std::string_view head = Span{literal.span.begin, part.begin}.in(source);
    std::string_view before = head.substr(head.find_last_not_of('\\') + 1);
    const std::string_view after = source.substr(part.end, 1);
    const auto stands_for_value = [&](const std::string& text) {
        return decode(fmt::format("{}{}{}", before, text, after), literal.syntax) ==
               decode(before, literal.syntax) + value + decode(after, literal.syntax);
    };
    if (stands_for_value(preferred)) {
        return LiteralEdit{part, std::move(preferred), std::move(value)};
    }
    // The backslash in `"\Old"` stands for itself, and would not in `"\new"`.
    if (before.size() % 2 == 1) {
        before.remove_suffix(1);
        --part.begin;
        value.insert(0, "\\");
    }
    std::string text = encode(value, literal.syntax);
    return stands_for_value(text) ? std::optional(LiteralEdit{part, std::move(text), std::move(value)}) : std::nullopt;
}

const Literal* literal_around(std::span<const Literal> literals, Span span) {
    const auto next =
        std::ranges::lower_bound(literals, span.end, {}, [](const Literal& each) { return each.span.end; });
    return next != literals.end() && next->span.begin <= span.begin ? &*next : nullptr;
}

}  // namespace phpfqn
