// Questions about the text around a place: its line, its indentation, and the markers on it.
#pragma once

#include <optional>

#include "grammar/php/tokens.hpp"

namespace phpfqn {

inline constexpr std::string_view skip_marker = "phpfqn:skip-file";
inline constexpr std::string_view keep_marker = "phpfqn:keep";

class Layout {
public:
    explicit Layout(const SyntaxTree& tree);

    [[nodiscard]] const SyntaxTree& tree() const { return tree_; }
    [[nodiscard]] std::string_view text(Span span) const { return tree_.text(span); }

    /// Made on first use, since most rewrites need only the tree.
    [[nodiscard]] const std::vector<Token>& tokens() const {
        return tokens_ ? *tokens_ : tokens_.emplace(tokenize(tree_));
    }

    /// Whether a comment says `phpfqn:skip-file`.
    [[nodiscard]] bool is_skipped() const { return is_skipped_; }

    /// Whether a line that the span touches has a `phpfqn:keep` comment.
    [[nodiscard]] bool is_kept(Span span) const;

    /// The blanks before an offset, if there is nothing else before it on its line.
    [[nodiscard]] std::optional<Span> indent_before(Offset offset) const;

    /// The line end after an offset, if only blanks are between. It is empty at the end of the file.
    [[nodiscard]] std::optional<Span> line_end_after(Offset offset) const;

    /// The whole lines of a span with the last one's end, if only blanks are beside it there.
    [[nodiscard]] std::optional<Span> lines_of(Span span) const;

    [[nodiscard]] bool is_only_space(Span span) const { return std::ranges::all_of(text(span), is_space); }
    [[nodiscard]] Offset skip_blanks(Offset offset) const;
    [[nodiscard]] Offset skip_blanks_back(Offset offset) const;

    /// Skips the blank lines that begin at an offset, which must be the start of a line.
    [[nodiscard]] Offset skip_blank_lines(Offset offset) const;

    /// Whether the line above the one that starts here is blank.
    [[nodiscard]] bool follows_blank_line(Offset line_start) const;

    /// The line end in use just above an offset, or else below it.
    [[nodiscard]] std::string_view line_end_near(Offset offset) const;

    /// Whether one thing stands directly above or before another, with no blank line between.
    [[nodiscard]] bool are_adjacent(Offset end, Offset begin) const;

    [[nodiscard]] bool is_block_comment(Span comment) const { return text(comment).starts_with("/*"); }

    /// Whether nothing but the opening tag comes before a comment.
    [[nodiscard]] bool opens_file(Span comment) const;

private:
    const SyntaxTree& tree_;
    bool is_skipped_ = false;
    std::vector<Span> kept_lines_;
    mutable std::optional<std::vector<Token>> tokens_;
};

}  // namespace phpfqn
