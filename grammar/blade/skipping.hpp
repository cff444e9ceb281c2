// Finds the end of a stretch of PHP in a template, without parsing it.
#pragma once

#include "grammar/php/scan.hpp"

namespace phpfqn::blade {

/// From `(` past its partner. Parentheses in strings and comments do not count.
bool skip_php_parentheses(scan::Cursor& c);

/// The same, where all parentheses count.
bool skip_plain_parentheses(scan::Cursor& c);

/// From within code to the next `?>` that closes it, or to the end.
void seek_closing_tag(scan::Cursor& c);

}  // namespace phpfqn::blade
