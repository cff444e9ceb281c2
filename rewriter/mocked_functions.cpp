#include "rewriter/mocked_functions.hpp"

#include "rewriter/spelling/package_rules.hpp"

namespace phpfqn {
namespace {

/// Each word in quotes, wherever it stands: a name too many only stays short.
std::vector<std::string_view> quoted_words(std::string_view source) {
    std::vector<std::string_view> found;
    for (std::size_t quote = source.find_first_of("'\""); quote != std::string_view::npos;
         quote = source.find_first_of("'\"", quote + 1)) {
        const std::string_view word = last_word(source.substr(0, quote));
        if (!word.empty() && source.substr(0, quote - word.size()).ends_with(source[quote])) {
            found.push_back(word);
        }
    }
    return found;
}

}  // namespace

void add_mocked_functions(SymbolIndex& index, const ProjectView& project, std::vector<const Framework*> frameworks) {
    std::vector<std::string_view> mocking_words;
    for (const PackageRule* const rule : rules_in_force({.frameworks = std::move(frameworks)}, &index)) {
        std::ranges::copy(rule->mocking_words, std::back_inserter(mocking_words));
    }
    if (mocking_words.empty()) {
        return;
    }
    for (const std::string& path : project.php_files()) {
        const std::string_view source =
            project.purpose_of(path) == Purpose::development ? project.files().read(path) : "";
        if (std::ranges::any_of(mocking_words, [source](std::string_view word) { return has(source, word); })) {
            std::ranges::for_each(quoted_words(source), std::bind_front(&SymbolIndex::add_mocked, &index));
        }
    }
}

}  // namespace phpfqn
