#include "grammar/php/computed_names.hpp"

#include "grammar/php/tokens.hpp"

namespace phpfqn {
namespace {

bool is_name(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, [](char c) { return is_word_byte(c) || c == '\\'; });
}

/// Whether a token is the function in a call, and no method or declaration of that name.
bool calls(const Token* token, std::string_view function) {
    return equals_ignoring_case(token->text.substr(token->text.starts_with('\\') ? 1 : 0), function) &&
           (token + 1)->is("(") && !(token - 1)->is("->", "?->", "::", "function", "new");
}

/// By PHP's own functions, or by telling Composer's loader of more than composer.json has.
bool registers_autoloader(const Token* token) {
    return calls(token, "spl_autoload_register") || (token->is("__autoload") && (token - 1)->is("function")) ||
           (token->is("addPsr4", "setPsr4", "addClassMap") && (token - 1)->is("->"));
}

/// Whether a value starts as `'Lib\Str'` or `Str::class` does.
bool starts_with_class(const Token* token) {
    return token->syntax ? is_name(token->content) && has(token->content, '\\')
                         : (token + 1)->is("::") && (token + 2)->is("class");
}

void add_string(const Token* token, Syntax syntax, ComputedNames& names) {
    if (is_name(token->content) && (token + 1)->is("=>") && starts_with_class(token + 2)) {
        names.aliases.push_back(decode(token->content, syntax));
    }
    // An installer has the code that it writes in a string, as in `"define('A', 1);"`.
    for (const std::string_view word : quoted_words(*token)) {
        if (std::ranges::none_of(word, [](char c) { return c >= 'a' && c <= 'z'; })) {
            names.constants.emplace_back(word);
        }
    }
}

}  // namespace

ComputedNames find_computed_names(std::span<const Token> tokens) {
    ComputedNames names;
    bool defines = false;
    for (const Token* token = &tokens[token_padding]; token != &tokens[tokens.size() - token_padding]; ++token) {
        if (const std::optional<Syntax> syntax = token->syntax) {
            add_string(token, *syntax, names);
            defines = defines || has(token->content, "define(");
        } else if ((token + 1)->is("(")) {
            defines = defines || calls(token, "define");
            names.makes_aliases |= calls(token, "class_alias") && (token + 2)->is_variable();
            names.registers_autoloader |= registers_autoloader(token);
        }
    }
    names.constants.resize(defines ? names.constants.size() : 0);
    return names;
}

}  // namespace phpfqn
