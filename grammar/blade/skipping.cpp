#include "grammar/blade/skipping.hpp"

namespace phpfqn::blade {
namespace {

void skip_byte(scan::Cursor& c) { ++c.at; }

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

bool skip_php_parentheses(scan::Cursor& c) { return skip_parentheses(c, scan::skip_string_or_comment_or_byte); }

bool skip_plain_parentheses(scan::Cursor& c) { return skip_parentheses(c, skip_byte); }

void seek_closing_tag(scan::Cursor& c) {
    while (!c.done() && !c.sees("?>")) {
        scan::skip_string_or_comment_or_byte(c);
    }
}

}  // namespace phpfqn::blade
