#include "grammar/blade/skipping.hpp"

namespace phpfqn::blade {
namespace {

void skip_byte(scan::Cursor& c) { ++c.at; }

/// Code within a string is taken for a part of it.
void skip_string_or_comment_or_byte(scan::Cursor& c) {
    if (scan::sees_comment(c)) {
        scan::skip_comment(c);
    } else if (c.peek() == '\'') {
        scan::skip_single_quoted(c);
    } else if (const std::optional<scan::Quoted> string = scan::take_string_start(c)) {
        while (scan::skip_to_embedded_code(c, *string)) {
        }
    } else {
        skip_byte(c);
    }
}

bool skip_parentheses(scan::Cursor& c, void (*skip_token)(scan::Cursor&)) {
    if (c.peek() != '(') {
        return false;
    }
    for (std::size_t depth = 0; !c.done();) {
        if (c.take("(")) {
            ++depth;
        } else if (!c.take(")")) {
            skip_token(c);
        } else if (--depth == 0) {
            return true;
        }
    }
    return false;
}

}  // namespace

bool skip_php_parentheses(scan::Cursor& c) { return skip_parentheses(c, skip_string_or_comment_or_byte); }

bool skip_plain_parentheses(scan::Cursor& c) { return skip_parentheses(c, skip_byte); }

void seek_closing_tag(scan::Cursor& c) {
    while (!c.done() && !c.sees("?>")) {
        skip_string_or_comment_or_byte(c);
    }
}

}  // namespace phpfqn::blade
