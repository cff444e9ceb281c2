#include "rewriter/project/placement.hpp"

#include "tests/memory_project.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {

TEST_CASE("a class goes by the map that has most of its folders, and a file is named by its deepest map") {
    const MemoryProject project({{"lib/Mail/Sender.php", ""}, {"src/Admin/Page.php", ""}},
                                {psr_4("App\\", "src"), psr_4("App\\", "lib"), psr_4("Admin\\", "src/Admin")});
    const Placement placement(project, "/p/src/Admin/Page.php");
    CHECK(placement.path_for("App\\Mail\\Draft") == "/p/lib/Mail/Draft.php");
    CHECK(placement.path_for("App\\Cart") == "/p/src/Cart.php");
    CHECK_FALSE(placement.path_for("Other\\Cart"));
    CHECK(placement.expected_class() == "Admin\\Page");
}

TEST_CASE("Composer tries the classmap, then PSR-4 from the longest prefix down, and then PSR-0") {
    std::vector<Autoload> maps{{AutoloadKind::psr_0, Purpose::production, "App\\Mail\\", "/p/old"},
                               psr_4("App\\", "src"),
                               psr_4("App\\Mail\\", "mail")};
    const auto tried_before = [&maps](const std::string& file) {
        return Placement(MemoryProject({}, maps), file).tried_before("App\\Mail\\Draft");
    };
    CHECK(tried_before("/p/mail/Draft.php").empty());
    CHECK(tried_before("/p/old/App/Mail/Draft.php") == Strings{"/p/mail/Draft.php", "/p/src/Mail/Draft.php"});
    maps.push_back({AutoloadKind::classmap, Purpose::production, "", "/p/src"});
    CHECK(tried_before("/p/src/Mail/Draft.php").empty());
    maps.back().exclusions = {"/p/**/Mail"};
    CHECK(tried_before("/p/src/Mail/Draft.php") == Strings{"/p/mail/Draft.php"});
}

TEST_CASE("a misplaced class gets both remedies") {
    const MemoryProject project({}, {psr_4("App\\", "src")});
    const Placement placement(project, "/p/src/Box.php");
    CHECK(placement.find_misplaced(words("App\\Crate")).value_or(Misplacement{}).advice ==
          "move it to src/Crate.php, or name it App\\Box");
    CHECK_FALSE(placement.find_misplaced(words("App\\Helper", "App\\Box")));
}

}  // namespace phpfqn::test
