#include "cli/server/positions.hpp"
#include "cli/server/protocol.hpp"
#include "grammar/text/diagnostic.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

/// The second line has characters of 2, 4 and 1 bytes, which are 1, 2 and 1 units of UTF-16.
constexpr std::string_view wide_text = "a\r\n\xC3\xA4\xF0\x9F\x98\x80z\n";

Offset offset_at(Encoding encoding, unsigned line, unsigned character) {
    return Positions(wide_text, encoding).offset_of({{"line", line}, {"character", character}});
}

}  // namespace

TEST_CASE("positions count in the editor's encoding") {
    CHECK(offset_at(Encoding::utf_16, 1, 3) == 9);
    CHECK(offset_at(Encoding::utf_8, 1, 6) == 9);
    CHECK(Positions(wide_text, Encoding::utf_16).range_of({5, 10}).dump() ==
          R"({"start":{"line":1,"character":1},"end":{"line":1,"character":4}})");
}

TEST_CASE("a position never lies within a character, or beyond its line") {
    CHECK(offset_at(Encoding::utf_16, 1, 2) == 9);
    CHECK(offset_at(Encoding::utf_16, 0, 99) == 1);
    CHECK(offset_at(Encoding::utf_16, 99, 0) == 11);
    CHECK_THROWS_AS(Positions(wide_text, Encoding::utf_8).offset_of({{"line", -1}, {"character", 0U}}), ProtocolError);
}

TEST_CASE("an edit after bytes that are not UTF-8 is refused") {
    const std::vector<TextEdit> edits{{{3, 4}, "c"}};
    CHECK_THROWS_WITH(Positions("a\n\xE4z", Encoding::utf_16).text_edits(edits),
                      "line 2 is not UTF-8, so use the command line");
}

}  // namespace phpfqn::test
