#include "resolver/inlined_callbacks.hpp"

#include "grammar/php/tokens.hpp"

namespace phpfqn {
namespace {

enum class Callee : std::uint8_t { function, static_method, method };

/// What a partial application binds beside its placeholders.
enum class Binds : std::uint8_t { no_variables, variables };

struct InlinedShape {
    std::string_view function;
    std::size_t argument_count = 0;
    std::size_t callback_position = 0;
    Callee callee = Callee::function;
    Binds binds = Binds::no_variables;
};

constexpr auto inlined_shapes = std::to_array<InlinedShape>({
#include "resolver/builtins/inlined_callbacks.inc"
});

/// The tokens from `first` through `last`.
struct TokenRange {
    std::size_t first = 0;
    std::size_t last = 0;
};

/// The arguments of the list that a parenthesis opens.
std::vector<TokenRange> split_arguments(std::span<const Token> tokens, std::size_t open) {
    std::vector<TokenRange> arguments;
    for (std::size_t i = open + 1; i < tokens[open].partner; ++i) {
        if (tokens[i].parent != open || tokens[i].is(",")) {
            continue;
        }
        if (tokens[i].position == arguments.size()) {
            arguments.push_back({i, i});
        }
        arguments.back().last = i;
    }
    return arguments;
}

/// The parenthesis that opens the placeholders, if the argument ends in a first-class callable or partial application.
std::optional<std::size_t> find_placeholders(std::span<const Token> tokens, TokenRange& argument) {
    while (tokens[argument.last].is(")") && tokens[argument.last].partner == argument.first) {
        argument = {argument.first + 1, argument.last - 1};
    }
    if (!tokens[argument.last].is(")")) {
        return std::nullopt;
    }
    const std::size_t open = tokens[argument.last].partner;
    const auto is_placeholder = [tokens](TokenRange each) { return tokens[each.last].is("?", "..."); };
    return std::ranges::any_of(split_arguments(tokens, open), is_placeholder) ? std::optional(open) : std::nullopt;
}

Callee callee_before(std::span<const Token> tokens, std::size_t open) {
    const std::size_t member = tokens[open - 1].is("}") ? tokens[open - 1].partner : open - 1;
    if (tokens[member - 1].is("->")) {
        return Callee::method;
    }
    return tokens[member - 1].is("::") ? Callee::static_method : Callee::function;
}

Binds binds_after(std::span<const Token> tokens, std::size_t open) {
    const std::span<const Token> arguments = tokens.subspan(open, tokens[open].partner - open);
    return std::ranges::any_of(arguments, &Token::is_variable) ? Binds::variables : Binds::no_variables;
}

}  // namespace

std::optional<Span> find_inlined_callee(std::string_view function, Span arguments, const SyntaxTree& tree) {
    const auto is_for_function = [function](const InlinedShape& shape) {
        return equals_ignoring_case(shape.function, function);
    };
    const std::string_view text = tree.text(arguments);
    if (std::ranges::none_of(inlined_shapes, is_for_function) || !(has(text, "...") || has(text, '?'))) {
        return std::nullopt;
    }
    const std::vector<Token> tokens = tokenize(text, tree.options);
    const auto offset_of = [&](std::size_t token) { return to_offset(tokens[token].text.data() - tree.source.data()); };
    const std::vector<TokenRange> given = split_arguments(tokens, token_padding);
    for (const InlinedShape& shape : inlined_shapes) {
        if (!is_for_function(shape) || shape.argument_count != given.size()) {
            continue;
        }
        TokenRange callback = given[shape.callback_position];
        const std::optional<std::size_t> open = find_placeholders(tokens, callback);
        if (open && callee_before(tokens, *open) == shape.callee && binds_after(tokens, *open) == shape.binds) {
            return Span{offset_of(callback.first), offset_of(*open)};
        }
    }
    return std::nullopt;
}

}  // namespace phpfqn
