// What the PHP grammar carries along: the growing tree, and a look at the next token.
#pragma once

#include "grammar/php/keywords.hpp"
#include "grammar/php/parser.hpp"
#include "grammar/php/scan.hpp"

namespace phpfqn::php {

/// The class of a token: its first byte, or for words one of the values below.
using Lead = std::size_t;
inline constexpr Lead double_arrow_lead = 256;  // So that the end of an array key is not tried as an operator.
inline constexpr Lead qualified_name_lead = 257;
inline constexpr Lead plain_word_lead = 258;
inline constexpr Lead first_keyword_lead = 259;
inline constexpr Lead lead_count = first_keyword_lead + keywords.size();

consteval Lead keyword_lead(std::string_view keyword) {
    return first_keyword_lead + find_keyword(keyword).value();  // NOLINT(*-optional-access): fails the build.
}

/// Nesting beyond the limit. It is not retried with older releases, which would hit the same limit.
class NestingError : public SourceError {
public:
    using SourceError::SourceError;
};

class ParseState {
public:
    ParseState(std::string_view source, ParseOptions parse_options, Release read_as)
        : options(parse_options), release(read_as), source_(source) {}

    ParseOptions options;
    Release release;
    int depth = 0;
    std::vector<Node> nodes;  ///< The first `node_count` are the tree, so taking back an attempt costs one store.
    std::size_t node_count = 0;
    std::vector<Span> comments;

    [[nodiscard]] PHPFQN_INLINE Offset offset_of(const char* position) const {
        return to_offset(position - source_.data());
    }

    PHPFQN_INLINE Lead lead(scan::Cursor c) {
        const char first = c.peek();
        if (!begins_name[byte(first)]) {
            return first == '=' && c.peek(1) == '>' ? double_arrow_lead : byte(first);
        }
        if (c.at != word_begin_) {
            classify_word(c);
        }
        return word_lead_;
    }

    /// The end of the word or name that `lead` last saw.
    [[nodiscard]] const char* word_end() const { return word_end_; }

    /// Every token takes the white space and comments after it.
    PHPFQN_INLINE void skip_trivia(scan::Cursor& c) {
        c.at += c.peek() == ' ' ? 1 : 0;
        if (const char next = c.peek(); byte(next) <= '#' || next == '/') {  // Most tokens have no more than that.
            c.at = skip_space_and_comments(c);
        }
    }

    Node& add_node(Node node) {
        if (node_count == nodes.size()) {
            nodes.resize(node_count * 2 + 64);
        }
        return nodes[node_count++] = node;
    }

    [[nodiscard]] Offset end_of_token_before(const char* position) const;

    /// Skips markup and an opening tag, but stops before `<?=`, which is a statement.
    void skip_markup(scan::Cursor& c);

    [[noreturn]] void refuse_nesting(const char* position) const;

private:
    static constexpr auto begins_name = [] {
        std::array<bool, 256> table = word_bytes;
        std::fill_n(&table['0'], 10, false);
        table['\\'] = true;
        return table;
    }();

    void classify_word(scan::Cursor c);
    void classify_word_before_php_8(scan::Cursor c);
    [[nodiscard]] Lead lead_of(std::string_view word) const;
    const char* skip_space_and_comments(scan::Cursor c);
    const char* skip_comments(scan::Cursor c);

    std::string_view source_;
    const char* word_begin_ = nullptr;
    const char* word_end_ = nullptr;
    Lead word_lead_ = 0;
    Offset markup_end_ = 0;
};

}  // namespace phpfqn::php
