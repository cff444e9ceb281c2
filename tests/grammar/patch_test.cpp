#include "grammar/text/patch.hpp"

#include "tests/catch.hpp"

namespace phpfqn {

TEST_CASE("a patch gives each file whose content changes") {
    const std::vector<FilePatch> files = parse_patch(R"(diff --git a/mode.php b/mode.php
old mode 100644
new mode 100755
diff --git a/a b/c.php b/a b/c.php
index 12ab..34cd 100644
--- a/a b/c.php
+++ b/a b/c.php
@@ -1 +1 @@
--- one
+diff --git one
diff --git "a/\303\244\t\".php" "b/\303\244\t\".php"
index 56ef..7890 100644
GIT binary patch
)");
    REQUIRE(files.size() == 2);
    CHECK(files[0].path == "a b/c.php");
    CHECK(files[0].old_object + ' ' + files[0].new_object == "12ab 34cd");
    CHECK(apply_patch("-- one\ntwo", files[0]) == "diff --git one\ntwo");
    CHECK(files[1].path == "\xC3\xA4\t\".php");
    CHECK_FALSE(apply_patch("", files[1]));
}

TEST_CASE("a hunk applies only at its own place") {
    const FilePatch patch = parse_patch(
                                "diff --git a/a b/a\nindex 1..2\n@@ -0,0 +1 @@\n+top\n@@ -1,0 +3 @@\n+new\n"
                                "@@ -3,2 +5 @@\n c\n-d\n")
                                .at(0);
    CHECK(apply_patch("a\nb\nc\nd\ne\n", patch) == "top\na\nnew\nb\nc\ne\n");
    CHECK(apply_patch("a\r\nb\r\nc\r\nd\r\n", patch) == "top\na\r\nnew\nb\r\nc\n");
    CHECK_FALSE(apply_patch("b\nc\nd\ne\n", patch));
    CHECK_FALSE(apply_patch("a\nb\nc\n", patch));
}

}  // namespace phpfqn
