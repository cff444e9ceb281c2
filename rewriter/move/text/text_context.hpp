// What kind of text a place lies in, which decides whether an exact match there may be changed.
#pragma once

#include "resolver/resolved_file.hpp"
#include "rewriter/base/layout.hpp"
#include "rewriter/conventions/name_parameters.hpp"
#include "rewriter/move/text/written_names.hpp"

namespace phpfqn {

enum class TextKind : std::uint8_t {
    php_code,  ///< The resolver has dealt with it.
    php_string,
    configuration,
    template_with_php,
    unknown,  ///< A program may read it, but we do not know its language. It is only listed.
    prose,    ///< A comment, a document or a lock file, which may record the past. It is only listed.
};

constexpr bool is_changeable(TextKind kind) { return kind != TextKind::unknown && kind != TextKind::prose; }

struct TextContext {
    TextKind kind = TextKind::unknown;
    Escapes escapes = Escapes::unknown;
    const Literal* literal = nullptr;  ///< The one that holds the place. Without one, the text cannot be changed.
    bool is_concatenated = false;
    bool is_included = false;      ///< The string is the operand of `require` or one of its kin.
    std::optional<NameUse> use{};  ///< If the string is a whole argument.

    [[nodiscard]] bool may_change() const { return is_changeable(kind) && literal != nullptr; }
};

using TextContextAt = std::function<TextContext(Span)>;

/// Refers to its arguments.
TextContextAt text_context_in_php(const Layout& layout, const ResolvedFile& file, std::span<const Literal> literals);

/// What the call around it takes an argument for, which starts with the token at an index.
std::optional<NameUse> use_of_argument(std::span<const Token> tokens, std::size_t argument);

/// The kind of symbol that a name is surely of, given the text that follows it in its string.
std::optional<SymbolKind> kind_named(std::optional<NameUse> use, std::string_view rest);

/// Whether a text starts as `serialize` writes an object or an array.
inline bool starts_as_serialized(std::string_view text) {
    return text.size() > 2 && has("OCEa", text[0]) && text[1] == ':' && is_digit(text[2]);
}

/// Whether a span starts or ends where a value would, such as a whole string, or the content of an XML element.
bool starts_value(std::string_view source, Span span);
bool ends_value(std::string_view source, Span span);

}  // namespace phpfqn
