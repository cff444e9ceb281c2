// What must hold for any input. The fuzzers search for a counterexample, and the unit tests replay their finds.
#pragma once

#include <string_view>

namespace phpfqn::test {

// Each throws std::logic_error if its property fails.

/// The tree prints back the input.
void check_php_grammar(std::string_view source);

/// The names lie in order within the comment and end with their words, and a type above the text is still read.
void check_phpdoc_grammar(std::string_view comment_text);

/// In each mode, the result check passes and a second run changes nothing.
void check_rewrite(std::string_view source);

/// For a Blade template: its tree prints back the input, and the properties of modes, moves and quick fixes hold.
void check_blade(std::string_view source);

/// A move is refused or passes its check, in PHP and in any other text.
void check_move(std::string_view source);

/// Each quick fix that is offered anywhere in the source passes the result check.
void check_quick_fixes(std::string_view source);

/// A merge with an unchanged side is the other side. A merge of a rewritten side loses no line and changes no target.
void check_merge(std::string_view base);

/// Messages do not depend on how the stream is cut, and URIs and positions can be read back.
void check_protocol(std::string_view bytes);

}  // namespace phpfqn::test
