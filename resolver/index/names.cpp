#include "resolver/index/names.hpp"

#include "grammar/php/keywords.hpp"
#include "grammar/php/scan.hpp"

namespace phpfqn {

bool is_full_name(std::string_view text) {
    scan::Cursor c = scan::cursor_over(text);
    return is_word_start(c.peek()) && scan::take_name(c).size() == text.size();
}

bool is_special(Symbol symbol) {
    static constexpr auto classes = words("self", "string", "parent", "int", "bool", "void", "float", "mixed", "object",
                                          "iterable", "never", "null", "false", "true", "static", "array", "callable");
    switch (symbol.kind) {
        case SymbolKind::class_like: return is_one_of_ignoring_case(symbol.name, classes);
        case SymbolKind::function: return equals_ignoring_case(symbol.name, "readonly");
        case SymbolKind::constant:
            return is_one_of_ignoring_case(symbol.name, words("null", "true", "false", "__COMPILER_HALT_OFFSET__"));
    }
    return false;
}

bool is_reserved(Symbol symbol) {
    // `yield from` is one token, and `enum` becomes a keyword when a word follows, as in `ENUM and $x`.
    return find_keyword(symbol.name) || is_special(symbol) || equals_ignoring_case(symbol.name, "from") ||
           (symbol.kind == SymbolKind::constant && equals_ignoring_case(symbol.name, "enum"));
}

bool is_operator_keyword(std::string_view word) {
    return is_one_of(word, words("new", "return", "echo", "print", "throw", "clone", "else", "do", "yield", "include",
                                 "include_once", "require", "require_once", "case"));
}

bool is_soft_reserved(std::string_view word) {
    return is_one_of_ignoring_case(word, words("enum", "resource", "numeric", "_", "is", "let"));
}

bool is_confusable_type(std::string_view word) {
    return is_one_of(word, words("resource", "integer", "double", "boolean"));
}

bool is_optimized_function(std::string_view name) {
    static constexpr auto functions =
        words("array_key_exists", "array_slice", "assert", "boolval", "call_user_func", "call_user_func_array", "chr",
              "constant", "count", "define", "defined", "dirname", "doubleval", "extension_loaded", "floatval",
              "func_get_args", "func_num_args", "function_exists", "get_called_class", "get_class", "gettype",
              "in_array", "ini_get", "intval", "is_array", "is_bool", "is_callable", "is_double", "is_float", "is_int",
              "is_integer", "is_long", "is_null", "is_object", "is_real", "is_resource", "is_scalar", "is_string",
              "ord", "sizeof", "sprintf", "strlen", "strval");
    return is_one_of_ignoring_case(name, functions);
}

bool matches_glob(std::string_view glob, Symbol symbol) {
    const std::string_view name = symbol.name;
    const auto fold = [&](char c) { return symbol.kind == SymbolKind::constant ? c : to_lower(c); };
    std::size_t g = 0;
    std::size_t n = 0;
    std::size_t star = std::string_view::npos;
    std::size_t star_matched_to = 0;
    while (n < name.size()) {
        if (g < glob.size() && glob[g] == '*') {
            star = g++;
            star_matched_to = n;
        } else if (g < glob.size() && (glob[g] == '?' || fold(glob[g]) == fold(name[n]))) {
            ++g, ++n;
        } else if (star != std::string_view::npos) {
            g = star + 1;
            n = ++star_matched_to;
        } else {
            return false;
        }
    }
    return glob.find_first_not_of('*', g) == std::string_view::npos;
}

}  // namespace phpfqn
