// Lines and columns, worked out only when needed. A line ends at LF, CRLF or a lone CR.
#pragma once

#include <optional>
#include <vector>

#include "grammar/text/text.hpp"

namespace phpfqn {

Offset start_of_line(std::string_view source, Offset offset);

/// The length of the UTF-8 character that `text` begins with, or 0 if it begins with none.
std::size_t utf8_length(std::string_view text);

bool is_utf8(std::string_view text);

/// The text as UTF-8, if it starts with the byte-order mark of UTF-16.
std::optional<std::string> from_utf16(std::string_view bytes);

constexpr bool is_utf8_continuation(char c) { return (byte(c) & 0xC0U) == 0x80U; }

/// A line and a column, both counted from 1.
struct Position {
    std::size_t line = 1;
    std::size_t column = 1;
    friend bool operator==(Position, Position) = default;
};

class Lines {
public:
    explicit Lines(std::string_view source);

    [[nodiscard]] std::size_t number_of(Offset offset) const;

    /// The offset at which a line starts, or the end of the source if it has fewer lines.
    [[nodiscard]] Offset start_of(std::size_t number) const {
        return number <= starts_.size() ? starts_[number - 1] : to_offset(source_.size());
    }

    /// The line that holds an offset, without its line end.
    [[nodiscard]] Span around(Offset offset) const { return line_numbered(number_of(offset)); }

    /// Columns count characters if the line is valid UTF-8, and bytes if not.
    /// The cost is the distance from the previous call on the same line.
    Position locate(Offset offset);

private:
    [[nodiscard]] Span line_numbered(std::size_t number) const;

    std::string_view source_;
    std::vector<Offset> starts_;
    Offset last_offset_ = 0;
    Position last_position_{.line = 0};
    Span last_line_;
    bool last_line_has_long_characters_ = false;  ///< It is valid UTF-8, and not all ASCII.
};

}  // namespace phpfqn
