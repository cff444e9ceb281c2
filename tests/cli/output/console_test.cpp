#include "cli/output/console.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {

TEST_CASE("a diagnostic for people has a caret below its character") {
    CHECK(render_for_people({.message = "m", .place = in_file("a.php"), .excerpt = Excerpt{"\tä ", "x;"}}) ==
          "a.php: error: m\n\tä x;\n\t  ^\n");
    CHECK(render_for_people(warning(Code::idle_option, "a\nb")) == "phpfqn: warning: a\\x0Ab\n");
}

TEST_CASE("workflow commands are escaped, and other colons and brackets are not") {
    CHECK(without_workflow_commands("::a\n \t::b") == "\\x3A:a\n \t\\x3A:b");
    CHECK(without_workflow_commands("a ##[b]") == "a ##\\x5Bb]");
    CHECK(without_workflow_commands("A::b [c]") == "A::b [c]");
}

}  // namespace phpfqn::test
