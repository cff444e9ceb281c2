#include "rewriter/move/text/text_context.hpp"

namespace phpfqn {
namespace {

/// The short name of the function that a token is a whole argument of, if only simple arguments come before it.
std::string_view function_called_with(const Token* argument) {
    while ((argument - 1)->is(",") && !(argument - 2)->is("", ")", "]")) {
        argument -= 2;
    }
    const bool is_call = (argument - 1)->is("(") && !(argument - 3)->is("->", "?->", "::");
    return is_call ? last_segment((argument - 2)->text) : "";
}

/// The token is the string's opening quote, or the brace that ends some code within it.
TextContext in_string(const Token* token, const Literal* literal) {
    const Token& before = *(token - 1);
    const Escapes quoted = token->is("'") ? Escapes::single_quoted : Escapes::double_quoted;
    TextContext string{.kind = TextKind::php_string,
                       .escapes = token->syntax == Syntax::nowdoc ? Escapes::none : quoted,
                       .literal = literal,
                       .is_concatenated = token->is("}") || before.is(".", ".=") || (token + 1)->is(".", "{"),
                       .is_included = before.is_include() || (before.is("(") && (token - 2)->is_include())};
    if (!string.is_concatenated) {
        string.declared_kind = kind_declared_or_guarded_by(token);
        string.is_only_compared = is_one_of_ignoring_case(function_called_with(token),
                                                          words("strlen", "strncmp", "strpos", "str_starts_with"));
    }
    return string;
}

}  // namespace

TextContextAt text_context_in_php(const Layout& layout, const ResolvedFile& file, std::span<const Literal> literals) {
    const auto tokens =
        std::span(layout.tokens()).subspan(token_padding, layout.tokens().size() - 2 * std::size_t{token_padding});
    return [&tree = layout.tree(), &file, tokens, literals](Span span) -> TextContext {
        const Literal* const literal = literal_around(literals, span);
        if (touches_any(file.quoted, span)) {
            return {TextKind::php_string, Escapes::none, literal};
        }
        if (file.has_reference_in({span.begin - (span.begin > 0 ? 1U : 0U), span.end})) {
            return {TextKind::php_code, Escapes::none};
        }
        if (touches_any(tree.comments, span)) {
            return {TextKind::prose};
        }
        const auto start_of = [](const Token& token) { return token.text.data(); };
        const auto next = std::ranges::upper_bound(tokens, &tree.source[span.begin], {}, start_of);
        const Token* const token = std::to_address(next) - 1;
        if (token->syntax && literal != nullptr) {
            return in_string(token, literal);
        }
        if (!token->is("", "?>")) {
            return {TextKind::php_code, Escapes::none};
        }
        return {tree.language == Language::blade ? TextKind::template_with_php : TextKind::unknown, Escapes::unknown,
                literal};
    };
}

std::optional<SymbolKind> kind_declared_or_guarded_by(const Token* argument) {
    const Token& callee = *(argument - 2);
    if (!(argument - 1)->is("(") || (argument - 3)->is("->", "?->", "::")) {
        return std::nullopt;
    }
    if (is_one_of_ignoring_case(last_segment(callee.text),
                                words("class_exists", "interface_exists", "trait_exists", "enum_exists"))) {
        return SymbolKind::class_like;
    }
    if (callee.is("function_exists", "\\function_exists")) {
        return SymbolKind::function;
    }
    return callee.is("define", "\\define", "defined", "\\defined") ? std::optional(SymbolKind::constant) : std::nullopt;
}

bool starts_value(std::string_view source, Span span) {
    std::string_view before = source.substr(0, span.begin);
    before = before.substr(0, before.find_last_not_of('\\') + 1);
    if (!before.empty() && has("'\"`>@|", before.back())) {
        return true;
    }
    before = before.substr(0, before.find_last_not_of(" \t") + 1);
    return before.empty() || has(":=-,[{\r\n", before.back());
}

bool ends_value(std::string_view source, Span span) {
    return span.end == source.size() || has("'\"`<@|:,]}\r\n", source[span.end]);
}

}  // namespace phpfqn
