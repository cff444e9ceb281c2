#include "rewriter/mocked_functions.hpp"

#include "grammar/php/tokens.hpp"
#include "rewriter/spelling/package_rules.hpp"

namespace phpfqn {

void add_mocked_functions(SymbolIndex& index, const ProjectView& project, std::vector<const Framework*> frameworks) {
    std::vector<std::string_view> mocking_words;
    for (const PackageRule* const rule : rules_in_force({.frameworks = std::move(frameworks)}, &index)) {
        std::ranges::copy(rule->mocking_words, std::back_inserter(mocking_words));
    }
    if (mocking_words.empty()) {
        return;
    }
    for (const std::string& path : project.php_files()) {
        const FileText source =
            project.purpose_of(path) == Purpose::development ? project.files().read(path) : FileText();
        const std::vector<Token> tokens = tokenize_file(source, {});
        const bool uses_library = std::ranges::any_of(tokens, [&](const Token& token) {
            return std::ranges::any_of(mocking_words,
                                       [&token](std::string_view word) { return has(token.text, word); });
        });
        // Any test may hand the name to a helper. A prophecy is made as in `$prophet->prophesize('App')->rand()`.
        for (std::size_t i = token_padding; i < tokens.size(); ++i) {
            const std::string_view name = uses_library && tokens[i - 1].is("->") ? tokens[i].text : tokens[i].content;
            if (index.find({SymbolKind::function, name}) != nullptr) {
                index.add_mocked(name);
            }
        }
    }
}

}  // namespace phpfqn
