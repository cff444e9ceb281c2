#include "grammar/php/fragments.hpp"

namespace phpfqn {

using scan::Cursor;

namespace {

/// Reads a string literal that holds nothing but part of a name.
bool append_literal(Cursor& c, std::string& value) {
    const std::string_view quote = c.rest().substr(0, 1);
    if (!c.take("'") && !c.take("\"")) {
        return false;
    }
    value += c.take_while<is_word_byte>();
    while (c.take("\\\\") || c.take("\\")) {
        value += '\\';
        value += c.take_while<is_word_byte>();
    }
    return c.take(quote);
}

}  // namespace

bool take_next(Cursor& c, std::string_view text) {
    scan::skip_trivia(c);
    return c.take(text);
}

ClassKind class_kind_of(std::string_view keyword, std::span<const std::string_view> code) {
    if (!equals_ignoring_case(keyword, "class")) {
        const ClassKind other = to_lower(keyword.front()) == 't' ? ClassKind::trait : ClassKind::enumeration;
        return to_lower(keyword.front()) == 'i' ? ClassKind::interface : other;
    }
    for (std::string_view before;;) {
        before = before.substr(0, before.find_last_not_of(" \t\r\n") + 1);
        if (before.empty() && !code.empty()) {
            before = code.back();
            code = code.first(code.size() - 1);
            continue;
        }
        const std::string_view modifier = last_word(before);
        if (!equals_ignoring_case(modifier, "readonly")) {
            const ClassKind other = equals_ignoring_case(modifier, "final") ? ClassKind::final : ClassKind::plain;
            return equals_ignoring_case(modifier, "abstract") ? ClassKind::abstract : other;
        }
        before.remove_suffix(modifier.size());
    }
}

void read_imports(Cursor c, const AddImport& add) {
    const auto take_kind = [&c](SymbolKind otherwise) {
        Cursor next = c;
        scan::skip_trivia(next);
        const std::string_view word = scan::take_name(next);
        const bool is_function = equals_ignoring_case(word, "function");
        if (!is_function && !equals_ignoring_case(word, "const")) {
            return otherwise;
        }
        c = next;
        return is_function ? SymbolKind::function : SymbolKind::constant;
    };
    const SymbolKind common = take_kind(SymbolKind::class_like);
    std::string prefix;
    for (;;) {
        const SymbolKind kind = take_kind(common);
        take_next(c, "\\");
        const std::string_view name = scan::take_name(c);
        if (take_next(c, "\\") && take_next(c, "{")) {
            prefix = std::string(name) + '\\';
            continue;
        }
        const bool has_alias = equals_ignoring_case(scan::take_word(c), "as");
        if (!name.empty()) {
            add(kind, prefix + std::string(name),
                has_alias ? (scan::skip_trivia(c), scan::take_word(c)) : name.substr(name.rfind('\\') + 1));
        }
        if (!take_next(c, ",")) {
            return;
        }
    }
}

ReferenceParameters read_reference_parameters(Cursor c) {
    constexpr std::size_t longest_parameter_list = 1U << 14U;  // Keeps the scan linear where lists are never closed.
    ReferenceParameters parameters;
    std::size_t position = 0;
    int depth = 0;
    c = scan::cursor_over(c.rest().substr(0, longest_parameter_list));
    for (scan::skip_trivia(c); !c.done() && (depth > 0 || c.peek() == '('); scan::skip_trivia(c)) {
        if (const auto string = scan::take_string_start(c)) {
            scan::skip_to_embedded_code(c, *string);
        } else if (c.peek() == '\'') {
            scan::skip_single_quoted(c);
        } else if (depth == 1 && c.take("&")) {
            scan::skip_trivia(c);
            parameters = parameters | (c.sees("...") ? ReferenceParameters::from(position) : ReferenceParameters{}) |
                         (c.sees("$") ? ReferenceParameters::only(position) : ReferenceParameters{});
        } else if (c.take_word_bytes().empty()) {
            const char taken = *c.at++;
            depth += static_cast<int>(has("([", taken)) - static_cast<int>(has(")]", taken));
            position += depth == 1 && taken == ',' ? 1 : 0;
        }
    }
    return parameters;
}

std::optional<scan::Cursor> find_argument(scan::Cursor c, std::size_t position, std::string_view name) {
    if (!take_next(c, "(")) {
        return std::nullopt;
    }
    for (std::size_t count = 0;; ++count) {
        scan::skip_trivia(c);
        scan::Cursor value = c;
        const std::string_view label = scan::take_word(value);
        const bool is_named = !label.empty() && take_next(value, ":") && value.peek() != ':';
        if (is_named ? label == name : count == position) {
            return is_named ? value : c;
        }
        for (int depth = 0; depth > 0 || !c.take(",");) {
            depth += (has("([{", c.peek()) ? 1 : 0) - (has(")]}", c.peek()) ? 1 : 0);
            if (c.done() || depth < 0 || c.peek() == ';') {
                return std::nullopt;
            }
            scan::skip_string_or_comment_or_byte(c);
        }
    }
}

std::optional<std::string> literal_argument(std::string_view text, std::string_view current_namespace) {
    Cursor c = scan::cursor_over(text);
    std::string value;
    do {
        scan::skip_trivia(c);
        if (equals_ignoring_case(scan::take_word(c), "__NAMESPACE__")) {
            value += current_namespace;
        } else if (!append_literal(c, value)) {
            return std::nullopt;
        }
    } while (take_next(c, "."));
    return take_next(c, ",") || take_next(c, ")") ? std::optional(value) : std::nullopt;
}

}  // namespace phpfqn
