#include "cli/system/uri.hpp"
#include "cli/system/native.hpp"
#include "grammar/text/diagnostic.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {

TEST_CASE("a path becomes a URI, and back") {
    const std::string path = native::is_windows ? "C:/a b/ä#.php" : "/a b/ä#.php";
    const std::string uri = native::is_windows ? "file:///C:/a%20b/%C3%A4%23.php" : "file:///a%20b/%C3%A4%23.php";
    CHECK(uri_of(path) == uri);
    CHECK(path_of_uri(uri) == path);
    CHECK(uri_of("a:b/c.php") == "a%3Ab/c.php");
}

TEST_CASE("only a file URI without NUL has a path") {
    CHECK(path_of_uri("FILE://localhost/a") == "/a");
    CHECK(path_of_uri("file:/a%zz%4") == "/a%zz%4");
    CHECK_FALSE(path_of_uri("untitled:Untitled-1").has_value());
    CHECK_FALSE(path_of_uri("file:///a%00").has_value());
}

}  // namespace phpfqn::test
