#include "rewriter/base/edit.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

/// Each of the smallest edits as `begin-end:text`.
Strings smallest(std::string_view source, std::vector<Edit> edits) {
    Strings described;
    for (const auto& [span, text] : smallest_edits(source, std::move(edits))) {
        described.push_back(fmt::format("{}-{}:{}", span.begin, span.end, text));
    }
    return described;
}

}  // namespace

TEST_CASE("the smallest edits are sorted, trimmed, and merged where they touch") {
    CHECK(smallest("new Key;", {{{4, 7}, "Lib_Key"}}) == Strings{"4-4:Lib_"});
    CHECK(smallest("abcd", {{{3, 4}, "z"}, {{1, 2}, "y"}, {{0, 1}, "x"}}) == Strings{"0-2:xy", "3-4:z"});
    CHECK(smallest("abcd", {{{0, 4}, "abcd"}}).empty());
}

TEST_CASE("the smallest edits split neither a character nor CRLF") {
    CHECK(smallest("xä", {{{0, 3}, "xö"}}) == Strings{"1-3:ö"});
    CHECK(smallest("a\r\n", {{{0, 3}, "a\n"}}) == Strings{"1-3:\n"});
}

}  // namespace phpfqn::test
