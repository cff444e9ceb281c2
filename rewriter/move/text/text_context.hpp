// What kind of text a place lies in, which decides whether an exact match there may be changed.
#pragma once

#include "resolver/resolved_file.hpp"
#include "rewriter/base/layout.hpp"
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
    bool is_included = false;                   ///< The string is the operand of `require` or one of its kin.
    bool is_only_compared = false;              ///< It is an argument of `strlen` or the like, so it builds no name.
    std::optional<SymbolKind> declared_kind{};  ///< See `kind_declared_or_guarded_by`.

    [[nodiscard]] bool may_change() const { return is_changeable(kind) && literal != nullptr; }
};

using TextContextAt = std::function<TextContext(Span)>;

/// Refers to its arguments.
TextContextAt text_context_in_php(const Layout& layout, const ResolvedFile& file, std::span<const Literal> literals);

/// For the first argument of `define`, `defined`, `function_exists` or `class_exists`, which is surely a name.
std::optional<SymbolKind> kind_declared_or_guarded_by(const Token* argument);

/// Whether a span starts or ends where a value would, such as a whole string, or the content of an XML element.
bool starts_value(std::string_view source, Span span);
bool ends_value(std::string_view source, Span span);

}  // namespace phpfqn
