// Between byte offsets and the protocol's lines and characters.
#pragma once

#include "cli/output/json.hpp"
#include "grammar/text/lines.hpp"
#include "rewriter/base/edit.hpp"

namespace phpfqn {

enum class Encoding : std::uint8_t { utf_16, utf_8 };

class Positions {
public:
    Positions(std::string_view text, Encoding encoding) : text_(text), lines_(text), encoding_(encoding) {}

    /// A position beyond the end of its line, or of the text, is clamped to that end.
    [[nodiscard]] Offset offset_of(const Json& position) const;
    [[nodiscard]] Span span_of(const Json& range) const;

    [[nodiscard]] Json range_of(Span span) const;

    /// Throws Error where the text is not UTF-8, since nobody knows how the editor will count it.
    [[nodiscard]] Json text_edits(std::span<const TextEdit> edits) const;

private:
    [[nodiscard]] Offset start_of(std::size_t line) const { return lines_.start_of(line + 1); }
    [[nodiscard]] std::size_t units_in(char byte_of_text) const;
    [[nodiscard]] Json position_of(Offset offset) const;

    std::string_view text_;
    Lines lines_;
    Encoding encoding_;
};

/// A text under a series of edits, each of which costs only its own lines.
class EditedLines {
public:
    EditedLines(std::string_view text, Encoding encoding) : lines_(split(text)), encoding_(encoding) {}

    void replace(const Json& range, std::string_view new_text);
    [[nodiscard]] std::string text() const;

private:
    /// Each line with its end. The last has none.
    static std::vector<std::string> split(std::string_view text);

    std::vector<std::string> lines_;
    Encoding encoding_;
};

}  // namespace phpfqn
