// The tokens of a stretch of code, for the few questions about expressions that the tree does not answer.
#pragma once

#include <vector>

#include "grammar/php/syntax_tree.hpp"
#include "grammar/text/literals.hpp"

namespace phpfqn {

struct Token {
    std::string_view text;           ///< For a string, only the opening quote. Code within it stands between braces.
    std::uint32_t parent = 0;        ///< The index of the enclosing bracket.
    std::uint32_t partner = 0;       ///< For a bracket, the index of the matching one.
    std::uint32_t position = 0;      ///< The number of commas before the token within its parent.
    std::optional<Syntax> syntax{};  ///< If a string starts with the token, or goes on after it.
    std::string_view content{};      ///< That string, up to its end or to code within it.

    [[nodiscard]] bool is(auto... texts) const { return (equals_ignoring_case(text, texts) || ...); }
    [[nodiscard]] bool is_variable() const { return text.size() > 1 && text.starts_with('$'); }
    [[nodiscard]] bool is_include() const { return is("require", "require_once", "include", "include_once"); }
    [[nodiscard]] bool is_word() const { return !text.empty() && is_word_byte(text.back()) && !is_variable(); }
};

/// The code must begin outside any string or comment. Empty tokens pad both ends; one is the outermost parent.
std::vector<Token> tokenize(std::string_view code, ParseOptions options);

/// The tokens of a file that need not parse.
std::vector<Token> tokenize_file(std::string_view source, ParseOptions options);

/// The tokens of all code in a file. In a template, an empty token ends each stretch of code.
std::vector<Token> tokenize(const SyntaxTree& tree);

/// The string of a token if it is one word, and else each word that stands in quotes within it.
std::vector<std::string_view> quoted_words(const Token& string);

/// The strings of a file, its comments and a template's markup, in order.
std::vector<Literal> literals_in(const SyntaxTree& tree, std::span<const Token> tokens);

/// How many empty tokens stand at each end, so that a look at the neighbours needs no test.
inline constexpr std::uint32_t token_padding = 4;

}  // namespace phpfqn
