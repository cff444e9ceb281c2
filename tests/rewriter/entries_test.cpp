#include "rewriter/imports/entries.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

Strings sorted_keys(std::vector<ImportEntry> entries, const RewriteOptions& options) {
    std::ranges::stable_sort(entries, [&](const auto& a, const auto& b) { return sorts_before(a, b, options); });
    Strings keys;
    for (const ImportEntry& entry : entries) {
        keys.emplace_back(entry.key);
    }
    return keys;
}

}  // namespace

TEST_CASE("imports sort in each order, with a backslash before any letter or digit") {
    const std::vector<ImportEntry> entries{{.key = "B"}, {.key = "A1"}, {.key = "a\\Z"}, {.key = "A\\B"}};
    CHECK(sorted_keys(entries, {.sort = SortOrder::alpha}) == Strings{"A\\B", "a\\Z", "A1", "B"});
    CHECK(sorted_keys(entries, {.sort = SortOrder::case_sensitive}) == Strings{"A\\B", "A1", "B", "a\\Z"});
    CHECK(sorted_keys(entries, {.sort = SortOrder::length}) == Strings{"B", "A1", "A\\B", "a\\Z"});
    CHECK(sorted_keys(entries, {.sort = SortOrder::none}) == Strings{"B", "A1", "a\\Z", "A\\B"});
}

TEST_CASE("imports sort by kind first, unless kinds have no order") {
    const std::vector<ImportEntry> entries{
        {SymbolKind::function, "b"}, {SymbolKind::constant, "A"}, {SymbolKind::class_like, "C"}};
    CHECK(sorted_keys(entries, RewriteOptions{}) == Strings{"C", "b", "A"});
    CHECK(sorted_keys(entries, {.kind_order = std::nullopt}) == Strings{"A", "b", "C"});
}

}  // namespace phpfqn::test
