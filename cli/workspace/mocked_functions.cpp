#include "cli/workspace/mocked_functions.hpp"

#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"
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

void add_mocked_functions(SymbolIndex& index, Project& project, Walker& walker) {
    std::vector<std::string_view> mocking_words;
    for (const PackageRule* const rule : rules_in_force({.frameworks = project.packages().frameworks()}, &index)) {
        std::ranges::copy(rule->mocking_words, std::back_inserter(mocking_words));
    }
    if (mocking_words.empty()) {
        return;
    }
    std::mutex mutex;
    const auto visit = [&](const std::string& folder, const Listing& listing) {
        FileReader reader;
        for (const std::string_view name : listing.files) {
            const std::string path = join_path(folder, name);
            const bool is_test = project.indexes(name) && project.purpose_of(path) == Purpose::development;
            const std::string_view source = is_test ? reader.read(path) : "";
            if (std::ranges::any_of(mocking_words, [source](std::string_view word) { return has(source, word); })) {
                const std::scoped_lock lock(mutex);
                std::ranges::for_each(quoted_words(source), std::bind_front(&SymbolIndex::add_mocked, &index));
            }
        }
        return project.subfolders_to_enter(folder, listing);
    };
    std::ignore = walker.walk(project.base(), project.settings().jobs, visit);  // The index has reported the errors.
}

}  // namespace phpfqn
