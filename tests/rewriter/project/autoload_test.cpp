#include "rewriter/project/package.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {

TEST_CASE("PSR-4 replaces the prefix by the folder, and leaves underscores") {
    const Autoload map{AutoloadKind::psr_4, Purpose::production, R"(App\)", "/p/src"};
    CHECK(map.path_for(R"(App\Mail\A_B)") == "/p/src/Mail/A_B.php");
    CHECK(map.path_for(R"(Apple\A)") == std::nullopt);
    CHECK(map.class_for("/p/src/Mail/A_B.php") == R"(App\Mail\A_B)");
    CHECK(map.class_for("/p/src/a-b.php") == std::nullopt);
}

TEST_CASE("PSR-0 takes the underscores of the short name for folders") {
    const Autoload map{AutoloadKind::psr_0, Purpose::production, "Lib", "/p"};
    CHECK(map.path_for(R"(Lib\My_Space\A_B)") == "/p/Lib/My_Space/A/B.php");
    CHECK(map.path_for("Lib__A") == "/p/Lib/A.php");
    CHECK(map.class_for("/p/Lib/A/B.php") == R"(Lib\A\B)");
    CHECK(map.class_for("/p/Lib/A/B.php", "Lib_Old") == "Lib_A_B");
    CHECK(map.class_for("/p/Lib/A/B.php", R"(Lib\Old_C)") == R"(Lib\A_B)");
}

}  // namespace phpfqn::test
