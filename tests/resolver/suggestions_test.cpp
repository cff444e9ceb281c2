#include "resolver/index/suggestions.hpp"
#include "grammar/text/diagnostic.hpp"
#include "resolver/index/catalog.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {

TEST_CASE("the edit distance counts a swap as one error, and ignores letter case") {
    CHECK(edit_distance("kitten", "sitting") == 3);
    CHECK(edit_distance("check", "chekc") == 1);
    CHECK(edit_distance("User", "uSER") == 0);
    CHECK(edit_distance("", "abc") == 3);
}

TEST_CASE("the quick test for few typing errors agrees with their count") {
    std::vector<std::string> texts{""};
    for (std::size_t i = 0; texts[i].size() < 4; ++i) {
        for (const char letter : {'a', 'A', 'b', 'c'}) {
            texts.push_back(texts[i] + letter);
        }
    }
    std::size_t disagreements = 0;
    for (const std::string& a : texts) {
        for (std::size_t i = a.size(); i < texts.size(); i += 7) {
            const std::size_t errors = edit_distance(a, texts[i]);
            disagreements +=
                is_within(errors, a, texts[i]) && (errors == 0 || !is_within(errors - 1, a, texts[i])) ? 0U : 1U;
        }
    }
    CHECK(disagreements == 0);
}

TEST_CASE("the catalog suggests the nearest names of a kind, with more errors in a longer name") {
    Catalog catalog;
    for (const std::string_view name : {"A\\Requests", "B\\Request", "A\\Request", "A\\Db"}) {
        catalog.add_symbol({SymbolKind::class_like, name});
    }
    const auto suggested = [&catalog](SymbolKind kind, std::string_view name) {
        return fmt::format("{}", fmt::join(catalog.spelled_like({kind, name}), " "));
    };
    CHECK(suggested(SymbolKind::class_like, "Reqeust") == "A\\Request B\\Request");
    CHECK(suggested(SymbolKind::class_like, "Reqeusts") == "A\\Requests");
    CHECK(suggested(SymbolKind::class_like, "Rqeeusts") == "A\\Requests");
    CHECK(suggested(SymbolKind::class_like, "Rqeeust").empty());
    CHECK(suggested(SymbolKind::class_like, "Dc").empty());
    CHECK(suggested(SymbolKind::function, "Reqeust").empty());
}

}  // namespace phpfqn::test
