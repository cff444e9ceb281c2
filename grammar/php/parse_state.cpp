#include "grammar/php/parse_state.hpp"

#include <fmt/format.h>

namespace phpfqn::php {

PHPFQN_INLINE Lead ParseState::lead_of(std::string_view word) const {
    const auto keyword = find_keyword(word);
    return keyword && keywords[*keyword].since <= release ? first_keyword_lead + *keyword : plain_word_lead;
}

void ParseState::classify_word(scan::Cursor c) {
    word_begin_ = c.at;
    const std::string_view word = c.take_word_bytes();
    word_end_ = c.at;
    word_lead_ = word.empty() ? Lead{'\\'} : lead_of(word);
    if (word.size() == 1 && to_lower(word[0]) == 'b' && (c.peek() == '\'' || c.peek() == '"' || c.sees("<<<"))) {
        word_lead_ = byte(c.peek());  // The prefix of a binary string.
    } else if (release < Release::php_8_0) {
        classify_word_before_php_8(c);
    } else if (c.peek() == '\\' && !(word == "use" && depth == 0) && !scan::take_name(c).empty()) {
        // `use\A;` is an import up to PHP 7, and would be a pointless constant since.
        word_end_ = c.at;
        word_lead_ = qualified_name_lead;
    }
}

/// Before PHP 8, a backslash is a token of its own: `A \ B` is a name, and `new\A` is a keyword and a name.
[[gnu::cold]] void ParseState::classify_word_before_php_8(scan::Cursor c) {
    if (word_lead_ >= first_keyword_lead && word_lead_ != keyword_lead("namespace")) {
        return;
    }
    while (scan::skip_trivia(c), c.take("\\")) {
        scan::skip_trivia(c);
        const std::string_view segment = scan::take_word(c);
        if (segment.empty() || (word_lead_ == Lead{'\\'} && lead_of(segment) != plain_word_lead)) {
            return;
        }
        word_end_ = c.at;
        word_lead_ = qualified_name_lead;
    }
}

const char* ParseState::skip_space_and_comments(scan::Cursor c) {
    c.skip_space();
    return scan::sees_comment(c) ? skip_comments(c) : c.at;
}

[[gnu::noinline]] const char* ParseState::skip_comments(scan::Cursor c) {
    for (; scan::sees_comment(c); c.skip_space()) {
        const Offset begin = offset_of(c.at);
        if (!scan::skip_comment(c)) {
            throw SourceError(begin, "expected '*/' to close this comment");
        }
        if (comments.empty() || comments.back().begin < begin) {  // Not yet seen by a failed attempt.
            comments.push_back({begin, offset_of(c.at)});
        }
    }
    return c.at;
}

Offset ParseState::end_of_token_before(const char* position) const {
    Offset end = offset_of(position);
    auto comment = comments.rbegin();
    while (end > markup_end_ || (end > 0 && end < markup_end_)) {
        while (comment != comments.rend() && comment->end > end) {
            ++comment;
        }
        if (comment != comments.rend() && comment->end == end) {
            end = comment->begin;
        } else if (is_space(source_[end - 1])) {
            --end;
        } else {
            break;
        }
    }
    return end;
}

void ParseState::skip_markup(scan::Cursor& c) {
    using scan::Tag;
    Tag tag = scan::seek_tag(c);
    // A file with short tags turned on cannot hold `<?xml`, so it is markup either way.
    while (tag == Tag::xml || (tag == Tag::short_open && !options.short_open_tag)) {
        const char* const begin = c.at;
        const bool could_be_code = tag == Tag::short_open;
        c.advance(2);
        tag = scan::seek_tag(c);
        if (could_be_code) {
            const std::string_view text(begin, c.at);
            const std::size_t size = std::min(text.rfind("?>"), text.size());
            add_node({{offset_of(begin), offset_of(begin + size)}, NodeKind::short_tag});
        }
    }
    if (tag != Tag::echo) {
        c.advance(std::ssize(std::string_view(tag == Tag::php ? "<?php" : "<?")));
    }
    markup_end_ = offset_of(c.at);
    skip_trivia(c);
}

void ParseState::refuse_nesting(const char* position) const {
    throw NestingError(offset_of(position), fmt::format("nesting is deeper than the limit of {} levels", max_nesting));
}

}  // namespace phpfqn::php
