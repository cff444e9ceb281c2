// The strings of PHP and of configuration files: one decoder and one encoder for each way to escape.
#pragma once

#include <optional>
#include <vector>

#include "grammar/text/text.hpp"

namespace phpfqn {

enum class Syntax : std::uint8_t {
    plain,  ///< A comment, markup or an unquoted value. It has no escapes, and takes only the bytes of names and paths.
    nowdoc,
    single_quoted,
    double_quoted,
    heredoc,
    json,  ///< Also YAML's double quotes.
    xml,
    yaml_single_quoted,
};

/// The content of a string, up to any code within it.
struct Literal {
    Span span;
    Syntax syntax = Syntax::plain;
    std::optional<Offset> namespace_before{};  ///< Where `__NAMESPACE__` stands, if the string is appended to it.
};

/// A new text for a part of a literal, and the value that it is to stand for.
struct LiteralEdit {
    Span span;
    std::string text;
    std::string value;
};

/// A byte that would end the literal or start code in it comes out after a NUL, so that it equals no value.
std::string decode(std::string_view text, Syntax syntax);

std::string encode(std::string_view value, Syntax syntax);

/// Takes the preferred text if that stands for the value in its place, and else encodes the value. Nothing if the
/// literal cannot hold it.
std::optional<LiteralEdit> edit_literal(std::string_view source, const Literal& literal, Span part, std::string value,
                                        std::string preferred);

/// The one of the sorted literals that holds a span, if one does.
const Literal* literal_around(std::span<const Literal> literals, Span span);

}  // namespace phpfqn
