#include "rewriter/move/names/aliases.hpp"

#include <fmt/format.h>

namespace phpfqn {
namespace {

/// An argument that is a string, or `Name::class`.
struct ClassArgument {
    std::string name;
    Span span;
    const Reference* reference = nullptr;
};

std::optional<ClassArgument> class_argument_at(std::size_t at, const Layout& layout, ResolvedFile& file) {
    const std::vector<Token>& tokens = layout.tokens();
    const Token& token = tokens[at];
    if (token.syntax && tokens[at + 1].is(",", ")")) {
        std::string name = decode(token.content, *token.syntax);
        name.erase(0, name.starts_with('\\') ? 1 : 0);
        return ClassArgument{std::move(name), layout.tree().span_of(token.content)};
    }
    if (!token.is_word() || !tokens[at + 1].is("::") || !tokens[at + 2].is("class")) {
        return std::nullopt;
    }
    const Span span = layout.tree().span_of(token.text);
    const std::span<const Reference> names = file.references_in(span);
    return names.empty() ? std::nullopt
                         : std::optional(ClassArgument{std::string(names.front().target), span, names.data()});
}

std::size_t second_argument_of(std::size_t open, std::span<const Token> tokens) {
    std::size_t at = open + 1;
    while (at < tokens[open].partner && (tokens[at].parent != open || !tokens[at].is(","))) {
        ++at;
    }
    return at + 1;
}

}  // namespace

void keep_aliases(const Layout& layout, ResolvedFile& file, const MoveContext& context, MoveResult& result) {
    const std::vector<Token>& tokens = layout.tokens();
    const auto future_of = [&context](const std::string& name) {
        return context.renames.future_of({SymbolKind::class_like, name});
    };
    std::set<std::string> kept;
    std::vector<ClassArgument> candidates;
    for (std::size_t i = token_padding; i + token_padding < tokens.size(); ++i) {
        const std::string_view callee = tokens[i + 1].is("(") ? last_segment(tokens[i].text) : "";
        const bool declares = equals_ignoring_case(callee, "class_alias");
        if (!declares && !is_one_of_ignoring_case(callee, words("class_exists", "interface_exists", "trait_exists"))) {
            continue;
        }
        const std::optional<ClassArgument> first = class_argument_at(i + 2, layout, file);
        const std::optional<ClassArgument> alias =
            declares ? class_argument_at(second_argument_of(i + 1, tokens), layout, file) : first;
        if (!alias) {
            continue;
        }
        candidates.push_back(*alias);
        const std::string future = future_of(alias->name);
        const bool meets_its_class =
            declares &&
            (first ? equals_ignoring_case(future_of(first->name), future)
                   : future != alias->name && context.index.find({SymbolKind::class_like, future}) != nullptr);
        if (meets_its_class && future == alias->name) {
            result.warn(Code::left_name, alias->span.begin,
                        fmt::format("{} becomes an alias of itself; give it the old name, or remove the call", future));
        } else if (meets_its_class) {
            kept.insert(lower_case(alias->name));
        }
    }
    for (const ClassArgument& each : candidates) {
        if (kept.contains(lower_case(each.name))) {
            result.settled.push_back(each.span);
            result.used_renames.insert(context.renames.find({SymbolKind::class_like, each.name}));
            if (each.reference != nullptr) {
                result.intent.repairs[each.span.begin] = each.reference->target;
            }
        }
    }
}

}  // namespace phpfqn
