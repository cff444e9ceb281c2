#include "resolver/index/names.hpp"

#include "grammar/php/keywords.hpp"
#include "grammar/php/scan.hpp"
#include "grammar/text/glob.hpp"

namespace phpfqn {

std::string with_kind(Symbol symbol) {
    return (symbol.kind == SymbolKind::constant ? "const " : "") + std::string(symbol.name) +
           (symbol.kind == SymbolKind::function ? "()" : "");
}

Symbol symbol_with_kind(std::string_view text) {
    if (text.ends_with("()")) {
        return {SymbolKind::function, text.substr(0, text.size() - 2)};
    }
    if (constexpr std::string_view start = "const "; text.starts_with(start)) {
        return {SymbolKind::constant, text.substr(std::min(text.find_first_not_of(' ', start.size()), text.size()))};
    }
    return {SymbolKind::class_like, text};
}

bool is_full_name(std::string_view text) {
    scan::Cursor c = scan::cursor_over(text);
    return is_word_start(c.peek()) && scan::take_name(c).size() == text.size();
}

bool is_special(Symbol symbol) {
    static constexpr auto classes = words("self", "string", "parent", "int", "bool", "void", "float", "mixed", "object",
                                          "iterable", "never", "null", "false", "true", "static", "array", "callable");
    constexpr std::size_t longest = std::ranges::max(classes, {}, &std::string_view::size).size();
    switch (symbol.kind) {
        case SymbolKind::class_like:
            return symbol.name.size() <= longest && is_one_of_ignoring_case(symbol.name, classes);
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

bool matches_any(std::span<const std::string> globs, Symbol symbol) {
    const GlobSyntax syntax{.backslash_escapes = false, .ignores_case = symbol.kind != SymbolKind::constant};
    return std::ranges::any_of(globs, [symbol, syntax](std::string_view glob) {
        // Most names end in another byte than the glob does.
        if (!glob.empty() && !symbol.name.empty() && is_word_byte(glob.back()) &&
            to_lower(glob.back()) != to_lower(symbol.name.back())) {
            return false;
        }
        const std::string_view name = is_qualified(glob) ? symbol.name : last_segment(symbol.name);
        return matches_glob(glob.substr(glob.starts_with('\\') ? 1 : 0), name, syntax);
    });
}

}  // namespace phpfqn
