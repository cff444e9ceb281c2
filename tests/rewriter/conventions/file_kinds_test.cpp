#include "rewriter/conventions/file_kinds.hpp"
#include "grammar/text/diagnostic.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {

TEST_CASE("a file's name decides its kind") {
    CHECK(kind_of_file("src/A.PHP") == FileKind::php);
    CHECK(kind_of_file("views/a.blade.php") == FileKind::blade_template);
    CHECK(kind_of_file("a.module") == FileKind::php_include);
    CHECK(kind_of_file("a.latte") == FileKind::php_template);
    CHECK(kind_of_file("lib/composer.json") == FileKind::composer_manifest);
    CHECK(kind_of_file("phpunit.xml.dist") == FileKind::configuration);
    CHECK(kind_of_file("config.php.dist") == FileKind::other);
    CHECK(kind_of_file("package-lock.json") == FileKind::document);
    CHECK(kind_of_file("a.php/Makefile") == FileKind::other);
    CHECK(kind_of_file("notphp") == FileKind::other);
}

TEST_CASE("PHP files are indexed, and templates are not") {
    CHECK(std::ranges::count(indexed_endings(), "php") == 1);
    CHECK(std::ranges::count(indexed_endings(), "inc") == 1);
    CHECK(std::ranges::count(indexed_endings(), "latte") == 0);
}

}  // namespace phpfqn::test
