#include "rewriter/unknown/class_usage.hpp"

#include "grammar/php/fragments.hpp"

namespace phpfqn {

bool fits_its_place(ClassKind class_kind, const Reference& name, const SyntaxTree& tree) {
    if (class_kind == ClassKind::unknown || name.origin == Origin::phpdoc || name.kind != SymbolKind::class_like) {
        return true;
    }
    if (scan::Cursor after = scan::cursor_over(tree.source.substr(name.span.end)); take_next(after, "::")) {
        return true;
    }
    switch (name.place) {
        case NodeKind::instantiated_name: return class_kind == ClassKind::plain || class_kind == ClassKind::final;
        case NodeKind::parent_name: return class_kind == ClassKind::plain || class_kind == ClassKind::abstract;
        case NodeKind::interface_name: return class_kind == ClassKind::interface;
        default: return (class_kind == ClassKind::trait) == (name.place == NodeKind::trait_name);
    }
}

bool is_class_name_literal(const Reference& name, const SyntaxTree& tree) {
    scan::Cursor c = scan::cursor_over(tree.source.substr(name.span.end));
    if (!take_next(c, "::")) {
        return false;
    }
    scan::skip_trivia(c);
    return equals_ignoring_case(scan::take_word(c), "class");
}

std::optional<StaticMember> static_member_after(const Reference& name, const SyntaxTree& tree) {
    scan::Cursor c = scan::cursor_over(tree.source.substr(name.span.end));
    if (name.origin == Origin::phpdoc || !take_next(c, "::")) {
        return std::nullopt;
    }
    scan::skip_trivia(c);
    const char* const begin = c.at;
    const bool is_variable = c.take("$");
    const std::string_view word = scan::take_word(c);
    const std::string_view member(begin, c.at);
    const bool is_call = take_next(c, "(");
    if (word.empty() || equals_ignoring_case(member, "class") || (is_variable && is_call)) {
        return std::nullopt;
    }
    return StaticMember{member, is_call};
}

Presence presence_in(std::span<const Token> tokens, std::string_view class_name, StaticMember member) {
    const auto declares_it = [class_name](const Token& keyword, const Token& name) {
        return keyword.is("class", "interface", "trait", "enum") && name.is(last_segment(class_name));
    };
    const auto head = std::ranges::adjacent_find(tokens, declares_it);
    const auto body = std::find_if(head, tokens.end(), [](const Token& each) { return each.is("{"); });
    if (body == tokens.end()) {
        return Presence::possible;
    }
    const auto open = static_cast<std::size_t>(body - tokens.begin());
    bool may_inherit = head->is("enum") || body - head > 2;
    bool is_static = false;
    bool is_public = true;
    for (std::size_t i = open + 1; i < body->partner; i = std::max<std::size_t>(i, tokens[i].partner) + 1) {
        const Token& token = tokens[i];
        is_static = !token.is(";", "{") && (is_static || (token.is("static") && !tokens[i - 1].is(":", "|", "?")));
        is_public = token.is(";", "{") || (is_public && !token.is("private", "protected"));
        const bool is_method = tokens[i - 1].is("function", "&");
        const bool is_constant = !token.is_variable() && (tokens[i - 1].is("const", "case") || tokens[i + 1].is("="));
        if (token.is(member.name) && is_method == member.is_method &&
            (is_method || is_constant || token.is_variable()) && is_public) {
            return is_static || is_constant ? Presence::declared : Presence::absent;
        }
        may_inherit = may_inherit || token.is("use", "__callStatic");
    }
    // A facade lists its methods in its doc comment, which lies between the statement before the class and the class.
    auto before = head;
    while (!before->is(";", "{", "}", "")) {
        --before;
    }
    const std::string_view comments(before->text.data(), head->text.data());
    if (has(comments, "@method") && has(comments, ' ' + std::string(member.name) + '(')) {
        return Presence::declared;
    }
    return may_inherit ? Presence::possible : Presence::absent;
}

}  // namespace phpfqn
