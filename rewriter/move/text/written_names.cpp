#include "rewriter/move/text/written_names.hpp"

#include "grammar/php/scan.hpp"
#include "grammar/text/literals.hpp"

namespace phpfqn {
namespace {

constexpr bool is_backslash(char c) { return c == '\\'; }
constexpr bool is_hex_digit(char c) { return is_digit(c) || (to_lower(c) >= 'a' && to_lower(c) <= 'f'); }

std::size_t count_hex_digits(std::string_view text, std::size_t most) {
    text = text.substr(0, most);
    return static_cast<std::size_t>(std::ranges::find_if_not(text, is_hex_digit) - text.begin());
}

/// How many of the bytes after a backslash belong to its escape. Zero if the backslash stands for itself.
std::size_t length_of_escape(std::string_view after, Escapes escapes) {
    if (after.empty() || escapes == Escapes::none) {
        return 0;
    }
    if (escapes == Escapes::single_quoted) {
        return after.front() == '\'' ? 1 : 0;
    }
    if (after.front() == 'x' && escapes == Escapes::double_quoted && count_hex_digits(after.substr(1), 2) > 0) {
        return 1 + count_hex_digits(after.substr(1), 2);
    }
    if (after.front() == 'u' && escapes == Escapes::unknown && count_hex_digits(after.substr(1), 4) == 4) {
        return 5;
    }
    const std::string_view letters = escapes == Escapes::double_quoted ? "nrtvef$\"01234567" : "nrt\"'/";
    return has(letters, after.front()) || after.starts_with("u{") ? 1 : 0;
}

class NameReader {
public:
    NameReader(std::string_view source, Span part, const std::function<Escapes(Offset)>& escapes_at,
               const OldNames& old_names)
        : source_(source), c_(scan::cursor_over(part.in(source))), escapes_at_(escapes_at), old_names_(old_names) {}

    /// False at the end of the text.
    bool read(WrittenName& found) {
        skip_to_word();
        found.span.begin = offset();
        found.name = take_word();
        found.span.end = offset();
        found.separator = {};
        found.is_prefix = false;
        while (c_.peek() == '\\' && take_segment(found)) {
            found.span.end = offset();
        }
        return !found.span.empty();
    }

private:
    [[nodiscard]] Offset offset() const { return to_offset(c_.at - source_.data()); }

    /// JSON may have `\u00e9` for a letter.
    [[nodiscard]] bool is_escaped_letter(Offset at) const {
        const std::string_view text = source_.substr(at, 6);
        return text.starts_with("\\u") && count_hex_digits(text.substr(2), 4) == 4 && text >= "\\u0080" &&
               escapes_at_(at) == Escapes::unknown;
    }

    std::string take_word() {
        const char* const begin = c_.at;
        while (c_.take_word_bytes(), is_escaped_letter(offset())) {
            c_.advance(6);
        }
        const std::string_view word(begin, c_.at);
        return has(word, '\\') ? decode(word, Syntax::json) : std::string(word);
    }

    void skip_to_word() {
        while (!c_.done() && !is_word_byte(c_.peek()) && !is_escaped_letter(offset())) {
            if (c_.peek() == '\\') {
                const std::string_view backslashes = c_.take_while<is_backslash>();
                c_.at += length_of_escape_here(backslashes, {});
            } else {
                ++c_.at;
            }
        }
    }

    /// The cursor stands after the backslashes, which follow `name`.
    [[nodiscard]] std::size_t length_of_escape_here(std::string_view backslashes, std::string_view name) const {
        if (backslashes.size() % 2 == 0 ||
            length_of_escape(c_.rest(), Escapes::double_quoted) + length_of_escape(c_.rest(), Escapes::unknown) == 0) {
            return 0;
        }
        const Escapes escapes = escapes_at_(offset() - 1);
        const std::string_view word = scan::Cursor(c_).take_word_bytes();
        if (escapes == Escapes::unknown && !word.empty() &&
            old_names_.knows(std::string(name) + (name.empty() ? "" : "\\") + std::string(word))) {
            return 0;
        }
        return length_of_escape(c_.rest(), escapes);
    }

    /// YAML's single quotes have no escapes, so `'App\'` is a prefix there.
    [[nodiscard]] bool closes_plain_quotes(const WrittenName& found) const {
        return c_.peek() == '\'' && !is_word_byte(c_.peek(1)) && source_.substr(0, found.span.begin).ends_with('\'') &&
               escapes_at_(offset() - 1) == Escapes::unknown;
    }

    /// Takes the backslashes at the cursor, and the word after them if they are a separator.
    bool take_segment(WrittenName& found) {
        std::string_view separator = c_.take_while<is_backslash>();
        const bool ends_in_letter =
            separator.size() % 2 == 1 && separator.size() > 1 && is_escaped_letter(offset() - 1);
        if (ends_in_letter) {
            separator.remove_suffix(1);
            --c_.at;
        }
        const std::size_t escape = closes_plain_quotes(found) ? 0 : length_of_escape_here(separator, found.name);
        if (ends_in_letter || (escape == 0 && is_word_start(c_.peek()))) {
            found.separator = found.separator.empty() ? separator : found.separator;
            found.name.append("\\").append(take_word());
            return true;
        }
        separator.remove_suffix(escape == 0 ? 0 : 1);
        // In a regular expression, as in `App\\Crate\:\:` or `Harbor\.com`, the backslash belongs to what follows.
        const bool may_end_prefix = separator.size() > 1 || c_.done() || has("'\":*{$%< \r\n", c_.peek());
        found.is_prefix = !separator.empty() && separator.size() >= found.separator.size() && may_end_prefix;
        if (found.is_prefix && found.separator.empty()) {
            found.separator = separator;
        }
        c_.at += escape;
        return false;
    }

    std::string_view source_;
    scan::Cursor c_;
    const std::function<Escapes(Offset)>& escapes_at_;
    const OldNames& old_names_;
};

}  // namespace

void for_each_written_name(std::string_view source, Span part, const std::function<Escapes(Offset)>& escapes_at,
                           const OldNames& old_names, const std::function<void(const WrittenName&)>& visit) {
    NameReader reader(source, part, escapes_at, old_names);
    for (WrittenName found; reader.read(found);) {
        visit(found);
    }
}

std::string respelled(const WrittenName& old, std::string_view source, std::string_view new_name) {
    std::vector<std::string_view> separators;
    for (scan::Cursor c = scan::cursor_over(old.span.in(source)); c.seek<'\\'>(), !c.done();) {
        separators.push_back(c.take_while<is_backslash>());
    }
    const bool has_as_many = std::ranges::count(new_name, '\\') == std::ssize(separators);
    if (!has_as_many) {
        return with_separator(new_name, old.separator.empty() ? "\\" : old.separator);
    }
    std::string text;
    for (const std::string_view separator : separators) {
        text.append(first_segment(new_name)).append(separator);
        new_name.remove_prefix(first_segment(new_name).size() + 1);
    }
    return text.append(new_name);
}

std::string with_separator(std::string_view name, std::string_view separator) {
    std::string text;
    for (const char c : name) {
        text += c == '\\' ? separator : std::string_view(&c, 1);
    }
    return text;
}

}  // namespace phpfqn
