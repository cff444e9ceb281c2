#include "rewriter/unknown/near_misses.hpp"

#include "resolver/index/suggestions.hpp"
#include "rewriter/unknown/extensions.hpp"

namespace phpfqn {
namespace {

/// A short word is near another by chance, as `env` is near `end`. So are two that differ in a number, or of which
/// one has a word more.
bool is_slip(std::string_view written, std::string_view known) {
    constexpr std::size_t shortest = 6;
    constexpr std::size_t shortest_for_two = 9;
    const auto without_digits = [](std::string_view name) {
        std::string text = lower_case(name);
        std::erase_if(text, is_digit);
        return text;
    };
    if (known.size() < shortest || without_digits(written) == without_digits(known) ||
        std::ranges::count(written, '_') != std::ranges::count(known, '_')) {
        return false;
    }
    return edit_distance(written, known) <= (known.size() < shortest_for_two ? 1U : 2U);
}

bool misspells_known_name(Symbol unknown, const ReviewContext& context) {
    const Catalog& catalog = context.index.catalog();
    const Symbol short_name{unknown.kind, last_segment(unknown.name)};
    const auto is_meant = [&](std::string_view known) {
        const SymbolIndex::Entry* const entry = context.index.find({unknown.kind, known});
        // The tests' stubs show only a part of a host, and an extension's namespace is seldom meant.
        if (entry == nullptr || entry->purpose > context.options.resolve.purpose) {
            return false;
        }
        if (is_qualified(unknown.name)) {
            return is_slip(unknown.name, known);
        }
        const auto imports_it = [known](const Import& each) { return each.target == known; };
        return is_slip(unknown.name, last_segment(known)) &&
               (!is_qualified(known) || unknown.kind != SymbolKind::class_like ||
                std::ranges::any_of(context.file.imports, imports_it));
    };
    return std::ranges::any_of(context.namesakes_of(unknown), is_meant) ||
           std::ranges::any_of(catalog.spelled_like(short_name), is_meant);
}

/// A plugin's method may well wrap the host's function of that name, which is written in lower case.
bool is_own_method(Symbol unknown, const ReviewContext& context) {
    const std::vector<Token>& tokens = context.layout.tokens();
    const auto declares_it = [&](const Token& keyword, const Token& name) {
        return keyword.is("function") && name.is(unknown.name);
    };
    return unknown.kind == SymbolKind::function &&
           (!context.file_context.facts->absent_host || unknown.name != lower_case(unknown.name)) &&
           std::ranges::adjacent_find(tokens, declares_it) != tokens.end();
}

/// Other files use this name for a class in a namespace, and none for the global one.
bool lacks_usual_import(Symbol unknown, const ReviewContext& context) {
    const std::span<const Catalog::Usage> usages = context.index.catalog().meanings_of(unknown);
    return !usages.empty() && std::ranges::all_of(usages, is_qualified, &Catalog::Usage::target);
}

bool lies_in_installed_package(Symbol unknown, const ReviewContext& context) {
    return std::ranges::any_of(context.file_context.facts->installed_namespaces,
                               [&](std::string_view space) { return unknown.name.starts_with(space); }) &&
           !context.index.catalog().named({unknown.kind, last_segment(unknown.name)}).empty();
}

}  // namespace

bool has_own_prefix(Symbol unknown, const ReviewContext& context) {
    constexpr std::size_t declared_per_unknown = 5;
    const std::map<std::string, std::size_t>& unseen = context.file_context.facts->unseen_by_prefix;
    const auto found = unseen.find(lower_case(underscore_prefix_of(unknown.name)));
    return unknown.kind != SymbolKind::constant && underscore_prefix_of(unknown.name).size() > 1 &&
           context.index.catalog().count_under_prefix_of(unknown) >=
               declared_per_unknown * (found == unseen.end() ? 1 : found->second);
}

bool is_near_miss(Symbol unknown, const ReviewContext& context) {
    // `mysql_query` is no slip for `mysqli_query`.
    if (extension_by_prefix(unknown)) {
        return false;
    }
    return misspells_known_name(unknown, context) ||
           (is_qualified(unknown.name) ? lies_in_installed_package(unknown, context)
                                       : is_own_method(unknown, context) || lacks_usual_import(unknown, context));
}

}  // namespace phpfqn
