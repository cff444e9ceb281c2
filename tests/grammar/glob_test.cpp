#include "grammar/text/glob.hpp"

#include "tests/support.hpp"

namespace phpfqn::test {

TEST_CASE("a glob works as in a shell") {
    CHECK(matches_glob("*a*b?", "aabbb"));
    CHECK(matches_glob(R"([!a-c][]x][[:digit:]]\*[)", "d]7*["));
    CHECK_FALSE(matches_glob("[a-c]*b", "abc"));
    CHECK_FALSE(matches_glob(R"(\?)", "a"));
    CHECK_FALSE(matches_glob("a", "A"));
}

TEST_CASE("a glob for names takes a backslash for itself, and may ignore case") {
    CHECK(matches_glob(R"(App\*\[j-l]EY)", R"(app\Lib\Key)", {.backslash_escapes = false, .ignores_case = true}));
    CHECK_FALSE(matches_glob(R"(App\*)", "App*", {.backslash_escapes = false}));
}

}  // namespace phpfqn::test
