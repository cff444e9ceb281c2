#include "resolver/writes.hpp"

#include "grammar/php/keywords.hpp"

namespace phpfqn {

std::optional<ReferenceParameters> reference_parameters_of(const Reference& call, const SymbolIndex& index) {
    std::optional<ReferenceParameters> parameters;
    for (const std::string_view name : {call.target, call.is_undecided ? call.written : call.target}) {
        if (const SymbolIndex::Entry* const entry = index.find({SymbolKind::function, name})) {
            parameters = entry->info.by_reference | parameters.value_or(ReferenceParameters{});
        }
    }
    return parameters;
}

bool Writes::changes_earlier_argument() const {
    std::unordered_set<std::string_view> passed;
    for (std::size_t i = token_padding; i + token_padding < tokens_.size(); ++i) {
        const Token& token = tokens_[i];
        const bool reaches_any_variable =
            token.is("$", "$GLOBALS", "eval", "extract", "\\extract") || token.is_include();
        if (reaches_any_variable && !passed.empty() && !tokens_[i - 1].is("->", "?->", "::")) {
            return true;
        }
        if (!token.is_variable() || token.text == "$this" || tokens_[i - 1].is("->", "?->", "::")) {
            continue;
        }
        const Operand variable{.first = i, .last = i, .is_assignable = true};
        // What is done to an object's property leaves the variable as it is.
        if (passed.contains(token.text) && !tokens_[i + 1].is("->", "?->") && is_written(widened(variable))) {
            return true;
        }
        if (const Operand plain = unwrapped(variable);
            tokens_[plain.first].parent == token_padding && is_whole_item(plain)) {
            passed.insert(token.text);
        }
    }
    return false;
}

bool Writes::writes_result(Span name, Span arguments) const {
    const Operand result = widened(piped({token_at(name.begin), tokens_[token_at(arguments.begin)].partner}));
    return is_written(result) || (result.is_assignable && tokens_[result.first - 1].is("return", "yield", "=>") &&
                                  !tokens_[result.last + 1].is("(") && may_return_reference());
}

std::size_t Writes::token_at(Offset offset) const {
    const auto found =
        std::ranges::lower_bound(tokens_.begin() + token_padding, tokens_.end() - token_padding,
                                 source_.data() + offset, {}, [](const Token& token) { return token.text.data(); });
    return static_cast<std::size_t>(found - tokens_.begin());
}

/// Code that is directly in a class is a property's hook, which may be `&get`.
bool Writes::may_return_reference() const {
    const Token& keyword = tokens_[token_padding];
    return keyword.is("class", "trait") || (keyword.is("function", "fn") && tokens_[token_padding + 1].is("&"));
}

/// Whether a word is part of the language, and not the name of a function, class or member.
bool Writes::is_construct(std::size_t word) const {
    return find_keyword(tokens_[word].text) && !tokens_[word - 1].is("->", "?->", "::", "new");
}

/// Whether a bracket belongs to what stands before it, as in a call or a subscript.
bool Writes::is_applied(std::size_t bracket) const {
    const Token& before = tokens_[bracket - 1];
    if (before.is("}")) {
        return tokens_[before.partner - 1].is("->", "?->", "::", "$");
    }
    if (before.is(")")) {
        return !is_construct(before.partner - 1) || tokens_[before.partner - 1].is("array");
    }
    if (is_construct(bracket - 1)) {
        return !is_operator_keyword(lower_case(before.text)) && !before.is("as", "and", "or", "xor");
    }
    return before.is_word() || before.is_variable() || before.is("]", "'", "\"");
}

bool Writes::has_reference_mark(std::size_t first, std::size_t last) const {
    return std::ranges::any_of(std::span(tokens_).subspan(first, last - first),
                               [](const Token& token) { return token.is("&"); });
}

/// Extends an operand over the parentheses and `@` around it, as in `@($a)`, which do not change what it is.
Writes::Operand Writes::unwrapped(Operand operand) const {
    for (;;) {
        if (tokens_[operand.first - 1].is("(") && tokens_[operand.last + 1].is(")") && !is_applied(operand.first - 1)) {
            ++operand.last;
        } else if (!tokens_[operand.first - 1].is("@")) {
            return operand;
        }
        --operand.first;
    }
}

/// PHP compiles `$a |> max(?, $b)` as `max($a, $b)`, so the result of such a call is that of the whole pipe.
Writes::Operand Writes::piped(Operand call) const {
    Operand pipe = unwrapped(call);
    if (!tokens_[pipe.first - 1].is("|>")) {
        return call;
    }
    while (!tokens_[pipe.first - 1].is("", "(", "[", "{", ",", ";", ":", "=", "=>", "return", "yield")) {
        const Token& before = tokens_[pipe.first - 1];
        pipe.first = before.is(")", "]", "}") ? before.partner : pipe.first - 1;
    }
    return pipe;
}

/// Extends an operand over the subscripts and properties that follow it, as in `$a[0]->b`.
Writes::Operand Writes::widened(Operand operand) const {
    for (;;) {
        operand = unwrapped(operand);
        const Token& next = tokens_[operand.last + 1];
        if (next.is("[")) {
            operand.last = next.partner;
        } else if (const Token& member = tokens_[operand.last + 2]; next.is("->") && !member.text.empty()) {
            operand.last = member.is("{") ? member.partner : operand.last + 2;
        } else {
            return operand;
        }
        operand.is_assignable = true;
    }
}

bool Writes::is_whole_item(Operand operand) const {
    const bool is_named = tokens_[operand.first - 1].is(":") && tokens_[operand.first - 3].is("(", ",");
    return (is_named || tokens_[operand.first - 1].is("(", "[", ",", "=>", "...")) &&
           tokens_[operand.last + 1].is(")", "]", ",");
}

bool Writes::is_assigned(Operand operand) const {
    const Token& before = tokens_[operand.first - 1];
    const std::size_t bracket = tokens_[operand.first].parent;
    const Token& owner = tokens_[bracket - 1];
    if (before.is("++", "--", "as") || (before.is("=>") && owner.is("foreach")) ||
        tokens_[operand.last + 1].is(
            "=", "++", "--", "+=", "-=", "*=", "/=", ".=", "%=", "&=", "|=", "^=", "**=", "<<=", ">>=", "?\?=")) {
        return true;
    }
    if (!is_whole_item(operand)) {
        return false;
    }
    const bool is_list = owner.is("list") && is_construct(bracket - 1);
    if (is_list || (tokens_[bracket].is("[") && !is_applied(bracket))) {
        return is_assigned(
            {.first = is_list ? bracket - 1 : bracket, .last = tokens_[bracket].partner, .is_assignable = true});
    }
    return owner.is("unset") && is_construct(bracket - 1);
}

bool Writes::is_referenced(Operand operand) const {
    const Token& before = tokens_[operand.first - 1];
    const Token& further = tokens_[operand.first - 2];
    if (tokens_[operand.last + 1].is("as")) {
        return has_reference_mark(
            operand.last + 1, std::max<std::size_t>(tokens_[tokens_[operand.first].parent].partner, operand.last + 1));
    }
    if (before.is("=") && further.is("]", ")") && (further.is(")") || !is_applied(further.partner))) {
        return has_reference_mark(further.partner, operand.first);
    }
    return before.is("&") && further.is("=", "(", "[", ",", "=>", "as");
}

/// An unknown callee is assumed to take any assignable argument by reference, but not a call's result: a known limit.
bool Writes::is_passed_by_reference(Operand operand) const {
    const std::size_t bracket = tokens_[operand.first].parent;
    if (!is_whole_item(operand) || !tokens_[bracket].is("(") || tokens_[operand.first - 1].is("=>") ||
        !is_applied(bracket) || (is_construct(bracket - 1) && !tokens_[bracket - 1].is("class"))) {
        return false;
    }
    const Offset callee = to_offset(tokens_[bracket - 1].text.data() - source_.data());
    const auto name =
        std::ranges::upper_bound(file_.references, callee, {}, [](const Reference& each) { return each.span.end; });
    const bool is_function =
        name != file_.references.end() && name->span.contains(callee) && name->kind == SymbolKind::function;
    const std::optional<ReferenceParameters> parameters =
        is_function ? reference_parameters_of(*name, index_) : std::nullopt;
    if (!parameters) {
        return operand.is_assignable;
    }
    return tokens_[operand.first - 1].is(":", "...") ? parameters->any()
                                                     : parameters->has(tokens_[operand.first].position);
}

bool Writes::is_written(Operand operand) const {
    if (tokens_[operand.last + 1].is("(", "::", "?->")) {
        return false;
    }
    return (operand.is_assignable && is_assigned(operand)) || is_referenced(operand) || is_passed_by_reference(operand);
}

}  // namespace phpfqn
