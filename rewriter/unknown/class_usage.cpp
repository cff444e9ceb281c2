#include "rewriter/unknown/class_usage.hpp"

#include "grammar/php/fragments.hpp"
#include "grammar/php/tokens.hpp"

namespace phpfqn {
namespace {

std::string_view without_last_word(std::string_view code) {
    code.remove_suffix(last_word(code).size());
    return code.substr(0, code.find_last_not_of(" \t\r\n") + 1);
}

}  // namespace

bool fits_its_place(ClassKind class_kind, const Reference& name, const ResolvedFile& file, const SyntaxTree& tree) {
    if (class_kind == ClassKind::unknown || name.origin == Origin::phpdoc || name.kind != SymbolKind::class_like) {
        return true;
    }
    if (scan::Cursor after = scan::cursor_over(tree.source.substr(name.span.end)); take_next(after, "::")) {
        return true;
    }
    // The keyword before a list holds for all its names.
    auto first = file.references.begin() + (&name - file.references.data());
    while (first != file.references.begin() && tree.code_before(first->span.begin).ends_with(',') &&
           tree.code_before(to_offset(tree.code_before(first->span.begin).size() - 1)).size() ==
               std::prev(first)->span.end) {
        --first;
    }
    const std::string_view before = tree.code_before(first->span.begin);
    const std::string keyword = lower_case(last_word(before));
    if (keyword == "new" || before.ends_with("#[")) {
        return class_kind == ClassKind::plain || class_kind == ClassKind::final;
    }
    if (keyword == "implements" ||
        (keyword == "extends" &&
         equals_ignoring_case(last_word(without_last_word(without_last_word(before))), "interface"))) {
        return class_kind == ClassKind::interface;
    }
    if (keyword == "extends") {
        return class_kind == ClassKind::plain || class_kind == ClassKind::abstract;
    }
    return (class_kind == ClassKind::trait) == (keyword == "use" || keyword == "insteadof");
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

Presence presence_in(std::string_view source, std::string_view member) {
    const std::vector<Token> tokens =
        tokenize(source.substr(std::min(source.find("<?"), source.size())), {.short_open_tag = true});
    Presence presence = Presence::absent;
    for (std::size_t i = token_padding; i + token_padding < tokens.size(); ++i) {
        const Token& token = tokens[i];
        const bool is_in_class = tokens[token.parent].is("{");
        if (token.is(member) && is_in_class &&
            (token.is_variable() ? tokens[i - 1].is("static") || tokens[i - 2].is("static")
                                 : tokens[i - 1].is("function", "const", "case") ||
                                       (tokens[i + 1].is("=") && !tokens[i - 1].is("->", "::")))) {
            return Presence::declared;
        }
        if (token.is("extends", "implements", "enum", "__callStatic") ||
            (token.is("use") && is_in_class && !tokens[i + 1].is("("))) {
            presence = Presence::possible;
        }
    }
    // A facade lists its methods in PHPDoc.
    return has(source, "@method") && has(source, ' ' + std::string(member) + '(') ? Presence::declared : presence;
}

}  // namespace phpfqn
