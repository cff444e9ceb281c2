#include "resolver/resolver.hpp"

#include "grammar/php/parser.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

/// Each reference as `target/rule`, with `?` in front if it must stay.
std::string meanings(std::string_view code, std::string_view elsewhere = "", const ResolveOptions& options = {}) {
    const std::string source = fmt::format("<?php {}", code);
    SymbolIndex index;
    index.add("main.php", scan_declarations(source));
    index.add("other.php", scan_declarations(fmt::format("<?php {}", elsewhere)));
    const ResolvedFile file = resolve(parse(source), &index, options);
    Strings shown;
    for (const Reference& each : file.references) {
        shown.push_back(fmt::format("{}{}/{}", each.keep_reason == KeepReason::none ? "" : "?", each.target,
                                    static_cast<int>(each.rule)));
    }
    return fmt::to_string(fmt::join(shown, " "));
}

}  // namespace

TEST_CASE("rules 1 to 6") {
    CHECK(meanings(R"(namespace N; use L\A; new \B; new namespace\A; a\f(); new C\D; new a; new E;)") ==
          R"(B/1 N\A/2 L\A\f/3 N\C\D/4 L\A/5 N\E/6)");
    CHECK(meanings(R"(use const L\A; use function L\f; A; a; F(); new f;)") == R"(L\A/5 a/7 L\f/5 f/6)");
    CHECK(meanings("namespace N; function f(self $a, INT $b): never { TRUE; parent::x(); }").empty());
}

TEST_CASE("rule 7") {
    CHECK(meanings("namespace N; function time() {} time();") == "N\\time/7");
    CHECK(meanings("namespace N; if (1) { function time() {} } time();") == "?N\\time/7");
    CHECK(meanings("namespace N; f(); g(); h(); strlen();",
                   "namespace N { function f() {} } namespace { function g() {} }") == R"(N\f/7 g/7 ?N\h/7 strlen/7)");
    CHECK(meanings("namespace N; const E_ALL = 1; E_ALL; e_all;") == R"(?N\E_ALL/7 ?N\e_all/7)");
    CHECK(meanings("namespace N; h(); TIME();", "", {.assume_global = true, .keep = {"t?m*"}}) == "h/7 ?TIME/7");
}

TEST_CASE("a name that PHP 7 and 8 read differently stays") {
    CHECK(meanings("namespace N; new\\A; New\\A::B;") == R"(?N\new\A/4 N\New\A/4)");
    CHECK(meanings("namespace N; new A \\ B; new A /* c */ \\ B;") == R"(N\A\B/4 ?N\A\B/4)");
}

TEST_CASE("a word in PHPDoc is a class only with evidence") {
    CHECK(meanings("namespace N; /** @var A|B|C|a */ new B;", "namespace N; class A {}") ==
          R"(N\A/6 N\B/6 ?N\C/6 ?N\a/6 N\B/6)");
}

TEST_CASE("one alias cannot name two things") {
    const auto resolving = [](std::string_view source) { resolve(parse(source), nullptr, {}); };
    CHECK(error_of("<?php use A\\C;\nuse B\\c;", resolving) ==
          R"(2:5: cannot import B\c as c: line 1 imports A\C under that name)");
    CHECK(error_of("<?php use const A\\C, B\\c; use function A\\C;", resolving).empty());
}

TEST_CASE("the index keeps every spelling and the first file, however large it grows") {
    SymbolIndex index;
    for (int i = 0; i < 40000; ++i) {
        index.add("z.php", std::vector{Declaration{.name = fmt::format("Class{}", i)}});
    }
    index.add("a.php", std::vector{Declaration{.name = "CLASS7"}});
    CHECK(index.find({SymbolKind::class_like, "class7"})->file == "a.php");
    CHECK((index.knows_spelling("Class7") && index.knows_spelling("CLASS7") && !index.knows_spelling("class7")));
    CHECK(index.find({SymbolKind::function, "create_function"})->file.empty());
    CHECK(index.find({SymbolKind::function, "Class7"}) == nullptr);
}

}  // namespace phpfqn::test
