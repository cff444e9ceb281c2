#include "cli/options/config.hpp"
#include "cli/system/error.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

bool excludes(const Strings& patterns, std::string_view path) {
    return PathPatterns(patterns).covers(path, EntryType::file);
}

std::string config_error(std::string_view text) {
    try {
        parse_config(text, "c.toml");
    } catch (const Error& error) {
        return fmt::format("{}: {}", describe(error.place()), error.what());
    }
    return {};
}

}  // namespace

TEST_CASE("patterns work as in .gitignore") {
    CHECK(excludes({"*.gen.php"}, "a/b.gen.php"));
    CHECK(excludes({"old/"}, "a/old/b.php"));
    CHECK_FALSE(excludes({"old/"}, "a/old"));
    CHECK_FALSE(excludes({"/b.php", "a/*.php"}, "x/a/b.php"));
    CHECK(excludes({"a/**/[bc].php"}, "a/b.php"));
    CHECK_FALSE(excludes({"a/*", "!a/b.php"}, "a/b.php"));
    CHECK(excludes({"a/", "!a/b.php"}, "a/b.php"));
}

TEST_CASE("a wrong configuration names its place and the nearest spelling") {
    CHECK(config_error("\nkeep_unused = true") == "c.toml:2:1: unknown key 'keep_unused'; did you mean 'keep-unused'?");
    CHECK(config_error("mode = 'shortn'") ==
          "c.toml:1:8: mode: 'shortn' is not one of qualify, normalize, shorten, none; did you mean 'shorten'?");
    CHECK(config_error("quiet = 'yes'") == "c.toml:1:9: quiet: expected true or false");
    CHECK(config_error("keep = ['a', 1]") == "c.toml:1:14: keep: expected a list of strings");
    CHECK(config_error("[[override]]\nmode = 'shorten'") == "c.toml:1:1: an override needs 'paths'");
    CHECK(config_error("[[override]]\npaths = 'a'\njobs = 1") ==
          "c.toml:3:1: 'jobs' can only be set above the first [[override]]");
    CHECK_THAT(config_error(R"(prefix = ["A\B"])"), contains("single quotes"));
}

}  // namespace phpfqn::test
