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

std::optional<std::string_view> static_member_after(const Reference& name, const SyntaxTree& tree) {
    scan::Cursor c = scan::cursor_over(tree.source.substr(name.span.end));
    if (name.origin == Origin::phpdoc || !take_next(c, "::")) {
        return std::nullopt;
    }
    scan::skip_trivia(c);
    const char* const begin = c.at;
    const bool is_variable = c.take("$");
    const std::string_view word = scan::take_word(c);
    const std::string_view member(begin, c.at);
    if (word.empty() || equals_ignoring_case(member, "class") || (is_variable && take_next(c, "("))) {
        return std::nullopt;
    }
    return member;
}

Presence presence_in(std::span<const Token> tokens, std::string_view class_name, std::string_view member) {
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
    for (std::size_t i = open + 1; i < body->partner; i = std::max<std::size_t>(i, tokens[i].partner) + 1) {
        const Token& token = tokens[i];
        if (token.is(member) &&
            (token.is_variable() || tokens[i - 1].is("function", "&", "const", "case") || tokens[i + 1].is("="))) {
            return Presence::declared;
        }
        may_inherit = may_inherit || token.is("use", "__callStatic");
    }
    // A facade lists its methods in its doc comment, which lies between the statement before the class and the class.
    auto before = head;
    while (!before->is(";", "{", "}", "")) {
        --before;
    }
    const std::string_view comments(before->text.data(), head->text.data());
    if (has(comments, "@method") && has(comments, ' ' + std::string(member) + '(')) {
        return Presence::declared;
    }
    return may_inherit ? Presence::possible : Presence::absent;
}

}  // namespace phpfqn
