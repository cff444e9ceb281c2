#include "rewriter/move/text/text_context.hpp"

namespace phpfqn {
namespace {

/// The token is the string's opening quote, or the brace that ends some code within it.
TextContext in_string(std::span<const Token> tokens, const Token* token, const Literal* literal) {
    const Token& before = *(token - 1);
    const Escapes quoted = token->is("'") ? Escapes::single_quoted : Escapes::double_quoted;
    TextContext string{.kind = TextKind::php_string,
                       .escapes = token->syntax == Syntax::nowdoc ? Escapes::none : quoted,
                       .literal = literal,
                       .is_concatenated = token->is("}") || before.is(".", ".=") || (token + 1)->is(".", "{"),
                       .is_included = before.is_include() || (before.is("(") && (token - 2)->is_include())};
    if (!string.is_concatenated) {
        string.use = use_of_argument(tokens, static_cast<std::size_t>(token - tokens.data()));
    }
    return string;
}

}  // namespace

TextContextAt text_context_in_php(const Layout& layout, const ResolvedFile& file, std::span<const Literal> literals) {
    const auto tokens =
        std::span(layout.tokens()).subspan(token_padding, layout.tokens().size() - 2 * std::size_t{token_padding});
    return
        [&tree = layout.tree(), &file, all = std::span(layout.tokens()), tokens, literals](Span span) -> TextContext {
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
                return in_string(all, token, literal);
            }
            if (!token->is("", "?>")) {
                return {TextKind::php_code, Escapes::none};
            }
            return {tree.language == Language::blade ? TextKind::template_with_php : TextKind::unknown,
                    Escapes::unknown, literal};
        };
}

std::optional<NameUse> use_of_argument(std::span<const Token> tokens, std::size_t argument) {
    const Token& token = tokens[argument];
    const Token& open = tokens[token.parent];
    if (!tokens[argument - 1].is("(", "[", ",")) {
        return std::nullopt;
    }
    if (open.is("[") || (open.is("(") && tokens[token.parent - 1].is("array"))) {
        const std::size_t array = token.parent - (open.is("[") ? 0U : 1U);
        const bool starts_callable = token.position == 0 && tokens[tokens[array].parent].is("(") &&
                                     !tokens[tokens[array].parent - 1].is("array") &&
                                     use_of_argument(tokens, array) == NameUse::callable;
        return starts_callable ? std::optional(NameUse::class_name) : std::nullopt;
    }
    return open.is("(") ? use_of_parameter(last_segment(tokens[token.parent - 1].text),
                                           tokens[token.parent - 2].is("->", "?->", "::"), token.position)
                        : std::nullopt;
}

std::optional<SymbolKind> kind_named(std::optional<NameUse> use, std::string_view rest) {
    if (!use || use >= NameUse::key) {
        return std::nullopt;
    }
    if (use == NameUse::class_name || rest.starts_with("::")) {
        return SymbolKind::class_like;
    }
    return use == NameUse::callable || use == NameUse::function_guard ? SymbolKind::function : SymbolKind::constant;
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
