#include "grammar/text/diagnostic.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {

TEST_CASE("locating gives a diagnostic its path and position, and an error its excerpt") {
    std::vector<Diagnostic> all{{.message = "error", .place = at_offset(5)},
                                warning(Code::short_tag, "beyond the end", at_offset(99)),
                                {.message = "whole file"}};
    locate(all, "a.php", "a\r\näb\nc");
    CHECK(describe(all[0].place) == "a.php:2:2");
    CHECK(all[0].excerpt.value_or(Excerpt{}).before == "ä");
    CHECK(all[0].excerpt.value_or(Excerpt{}).after == "b");
    CHECK(describe(all[1].place) == "a.php:3:2");
    CHECK_FALSE(all[1].excerpt.has_value());
    CHECK(describe(all[2].place) == "a.php");
    CHECK(describe(Place{}) == "phpfqn");
}

TEST_CASE("diagnostics are sorted stably, with those of the whole file first") {
    std::vector<Diagnostic> all{{.message = "d", .place = at_offset(9)},
                                {.message = "b", .place = at_offset(2)},
                                {.message = "c", .place = at_offset(2)},
                                {.message = "a"}};
    sort_by_place(all);
    CHECK(all[0].message + all[1].message + all[2].message + all[3].message == "abcd");
}

}  // namespace phpfqn::test
