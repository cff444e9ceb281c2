// The tokens of a stretch of code, for the few questions about expressions that the tree does not answer.
#pragma once

#include <vector>

#include "grammar/php/syntax_tree.hpp"

namespace phpfqn {

struct Token {
    std::string_view text;       ///< For a string, only the opening quote. Code within it stands between braces.
    std::uint32_t parent = 0;    ///< The index of the enclosing bracket.
    std::uint32_t partner = 0;   ///< For a bracket, the index of the matching one.
    std::uint32_t position = 0;  ///< The number of commas before the token within its parent.

    [[nodiscard]] bool is(auto... texts) const { return (equals_ignoring_case(text, texts) || ...); }
    [[nodiscard]] bool is_variable() const { return text.size() > 1 && text.starts_with('$'); }
    [[nodiscard]] bool is_include() const { return is("require", "require_once", "include", "include_once"); }
    [[nodiscard]] bool is_word() const { return !text.empty() && is_word_byte(text.back()) && !is_variable(); }
};

/// The code must begin outside any string or comment. Empty tokens pad both ends; one is the outermost parent.
std::vector<Token> tokenize(std::string_view code, ParseOptions options);

/// The tokens of all code in a file. In a template, an empty token ends each stretch of code, and the indexes in a
/// token hold only within its stretch.
std::vector<Token> tokenize(const SyntaxTree& tree);

/// How many empty tokens stand at each end, so that a look at the neighbours needs no test.
inline constexpr std::uint32_t token_padding = 4;

}  // namespace phpfqn
