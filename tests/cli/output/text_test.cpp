#include "cli/output/console.hpp"
#include "cli/output/diff.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {

TEST_CASE("a diff shows only the lines that change") {
    CHECK(unified_diff("a b.php", "1\n2\n3\n4\n5\nc\nb\na", "1\n2\n3\n4\n5\nb\nc\na", false) ==
          "--- a/a b.php\t\n+++ b/a b.php\t\n@@ -3,6 +3,6 @@\n 3\n 4\n 5\n-c\n b\n+c\n a\n\\ No newline at end of "
          "file\n");
    CHECK(unified_diff("a.php", "x\n", "x\n", false).empty());
    const std::string same = repeat("x\n", 500);
    CHECK(unified_diff("a", "a\n" + same + "b\n", same + "c\n", false).size() < 100);
}

TEST_CASE("any bytes become text") {
    CHECK(as_text("ä\xE4\n") == "ä\\xE4\n");
    CHECK(as_line("a\n\x1B") == "a\\x0A\\x1B");
}

}  // namespace phpfqn::test
