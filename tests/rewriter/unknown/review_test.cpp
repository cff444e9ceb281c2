#include "rewriter/mode_rewrite.hpp"
#include "rewriter/unknown/facts/runtime_facts.hpp"
#include "tests/memory_project.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

/// The code with its repairs, and then the findings that are left, beside some other files.
std::string reviewed(const std::string& code, std::map<std::string, std::string> texts) {
    const std::string source = texts["main.php"] = "<?php " + code;
    MemoryProject project(texts, {});
    project.options = {.mode = Mode::qualify, .kinds = {NameKind::class_like}, .unknown = true, .add_imports = true};
    ProjectFacts facts(project, project.index);
    facts.survey();
    const FileContext context{
        .path = "/p/main.php", .facts = &facts.for_file("/p/main.php"), .read = [&project](std::string_view path) {
            return std::string(project.files().read(std::string(path)));
        }};
    const ModeRewrite rewrite(source, &project.index, project.options, context);
    std::string outcome = rewrite.result().substr(6);
    for (const Diagnostic& each : rewrite.review().findings) {
        outcome += " ! " + each.message;
    }
    return outcome;
}

}  // namespace

TEST_CASE("the place of a name decides among classes of different kinds") {
    const std::map<std::string, std::string> kinds{
        {"a.php", "<?php namespace A; abstract /* x */ readonly /* y */ class Key {}"},
        {"f.php", "<?php namespace F; final // x\nclass Key {}"},
        {"i.php", "<?php namespace I; interface Key {}"},
        {"t.php", "<?php namespace T; trait Key {}"}};
    CHECK(reviewed("namespace App; new /* x */ Key;", kinds) == "namespace App; new /* x */ \\F\\Key;");
    CHECK_THAT(reviewed("namespace App; #[\\Attribute(1), Key] class B {}", kinds), contains("\\F\\Key]"));
    CHECK_THAT(reviewed("namespace App; class B extends Key {}", kinds), contains("extends \\A\\Key"));
    CHECK_THAT(reviewed("namespace App; interface /* x */ B extends \\Countable, Key {}", kinds),
               contains(", \\I\\Key"));
    CHECK_THAT(reviewed("namespace App; class B { use Key; }", kinds), contains("use \\T\\Key"));
}

TEST_CASE("only the candidate's own members count as evidence") {
    const auto repairs_with = [](const std::string& declaration) {
        const std::string outcome =
            reviewed("namespace App; Key::make();", {{"k.php", "<?php namespace Lib; " + declaration}});
        return outcome == "namespace App; \\Lib\\Key::make();";
    };
    CHECK(repairs_with("class Key { static function &make() {} }"));
    CHECK(repairs_with("/** @method static void make() */ final class Key {}"));
    CHECK(repairs_with("class Key extends Base {}"));
    CHECK_FALSE(repairs_with("class Key {} class Other extends Base { static function make() {} }"));
    CHECK_FALSE(repairs_with("class Key { function f() { return '@method make()'; } }"));
}

TEST_CASE("a test for a symbol covers its whole branch, in either syntax") {
    const std::string branch =
        "if (defined('A')): if (1): echo 1; else: echo 2; endif; echo INSIDE; else: echo OUTSIDE; endif;";
    CHECK(reviewed(branch, {}) == branch + " ! unknown constant OUTSIDE");
    const std::string braces = "if (defined('A')) { echo 1; echo INSIDE; } echo OUTSIDE;";
    CHECK(reviewed(braces, {}) == braces + " ! unknown constant OUTSIDE");
}

TEST_CASE("only code shows that a project computes names") {
    const auto is_reported_beside = [](const std::string& code) {
        return has(reviewed("echo SHELF;", {{"a.php", "<?php " + code}}), '!');
    };
    CHECK_FALSE(is_reported_beside("foreach (['SHELF'] as $name) define (/* x */ $name, 1);"));
    CHECK_FALSE(is_reported_beside("spl_autoload_register($f);"));
    CHECK_FALSE(is_reported_beside(R"($code = 'define(\'SHELF\', 1);';)"));
    CHECK(is_reported_beside("// define($name, 'SHELF'); spl_autoload_register($f);"));
    CHECK(is_reported_beside("$gate->define($name); echo 'spl_autoload_register(';"));
}

TEST_CASE("a plugin's header keeps a repair from taking a name of its host") {
    std::map<std::string, std::string> texts{{"k.php", "<?php namespace Lib; class Key {}"}};
    CHECK(reviewed("namespace App; new Key;", texts) == "namespace App; new \\Lib\\Key;");
    texts["plugin.php"] = "<?php /* Plugin Name: Shop */";
    CHECK_THAT(reviewed("namespace App; new Key;", texts), contains("new Key;"));
}

}  // namespace phpfqn::test
