#include "grammar/php/names_in_use.hpp"

#include <unordered_map>

#include "grammar/php/scan.hpp"

namespace phpfqn {

std::vector<ImportClause> find_names_in_use(std::string_view source, std::span<const Token> tokens,
                                            std::span<const ImportClause> imports) {
    // Comments count too, since PHPDoc keeps an import in use.
    std::unordered_map<std::string_view, int> counts;
    for (const ImportClause& each : imports) {
        counts[each.alias] = 0;
    }
    for (scan::Cursor c = scan::cursor_over(imports.empty() ? "" : source); !c.done(); c.advance()) {
        if (const auto alias = counts.find(c.take_word_bytes()); alias != counts.end()) {
            ++alias->second;
        }
    }
    std::vector<ImportClause> used;
    std::ranges::copy_if(imports, std::back_inserter(used),
                         [&counts](const ImportClause& each) { return counts[each.alias] > 1; });

    for (std::size_t i = token_padding; i + token_padding < tokens.size(); ++i) {
        const std::string_view name = tokens[i].text;
        if (name.size() > 1 && name.starts_with('\\') && (!tokens[i + 1].is("(") || tokens[i - 1].is("new"))) {
            used.push_back(
                {SymbolKind::class_like, std::string(name.substr(1)), std::string(name.substr(name.rfind('\\') + 1))});
        }
    }
    std::ranges::sort(used, {}, [](const ImportClause& each) { return std::tie(each.kind, each.target, each.alias); });
    used.erase(std::ranges::unique(used).begin(), used.end());
    return used;
}

}  // namespace phpfqn
