// Reads the names in a text, after the text's own escapes.
#pragma once

#include <functional>

#include "rewriter/move/text/old_names.hpp"

namespace phpfqn {

enum class Escapes : std::uint8_t {
    none,
    single_quoted,
    double_quoted,
    /// Any language but PHP. `\n` is a line end there, unless it continues a name that the move knows.
    unknown,
};

/// One word, or several with backslashes between them.
struct WrittenName {
    Span span;
    std::string name;              ///< With single backslashes.
    std::string_view separator{};  ///< The first, as written. Empty for a word that none follows.
    bool is_prefix = false;        ///< A separator ends it, outside the span.
};

/// Reads a part of the source that starts and ends with a line.
void for_each_written_name(std::string_view source, Span part, const std::function<Escapes(Offset)>& escapes_at,
                           const OldNames& old_names, const std::function<void(const WrittenName&)>& visit);

/// The text for a new name in the place of an old one. If it has as many segments, each separator stays as it is.
std::string respelled(const WrittenName& old, std::string_view source, std::string_view new_name);

std::string with_separator(std::string_view name, std::string_view separator);

}  // namespace phpfqn
