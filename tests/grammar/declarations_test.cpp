#include "grammar/php/declarations.hpp"

#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

/// A function with `()`, a constant with `=`, and `?` after one that has a condition.
std::string declared(std::string_view code, ScanOptions scan_options = {}) {
    const auto scan = [&](std::string_view padding) {
        Strings shown;
        const ScannedFile file = scan_file(fmt::format("<?php {}{}", code, padding), scan_options);
        for (const auto& [kind, target, alias] : file.imports) {
            shown.push_back(fmt::format("{} {}{}", target, alias, kind == SymbolKind::function ? "()" : ""));
        }
        for (const Declaration& each : file.declarations) {
            shown.push_back(fmt::format("{}{}{}", each.name,
                                        words("", "()", "=").at(static_cast<std::size_t>(each.kind)),
                                        each.info.condition == Condition::none ? "" : "?"));
        }
        return fmt::to_string(fmt::join(shown, " "));
    };
    // The last bytes of a file are scanned one by one, and the others in blocks.
    CHECK(scan("") == scan(std::string(40, ' ')));
    return scan("");
}

}  // namespace

TEST_CASE("declarations are found at any depth, and members are not") {
    CHECK(declared("namespace A; const B = [1, C], D = 2; if (1) { function &e() { class F {} } }") ==
          "A\\B= A\\D= A\\e() A\\F");
    CHECK(declared("enum A: int { const B = 1; function c() { function d() {} } } interface E {}") == "A d() E");
    CHECK(declared("new class(function () { function a() {} }) extends B { function c() {} };") == "a()");
    CHECK(declared("namespace A { trait B {} } namespace { FUNCTION c() {} }") == "A\\B c()");
    CHECK(declared("class A { use B { c as d; } const E = 1; function f() {} }", {.members = true}) ==
          "A A::E= A::f()");
}

TEST_CASE("text that only looks like a declaration is none") {
    CHECK(declared("use function a; use B\\{function c, const D}; $e->define('F'); G::define('H'); I::class;").empty());
    CHECK(declared(R"(/* class A {} */ 'class B {}'; "{$c["class D {}"]}"; $function; ?> class E {})").empty());
    CHECK(declared("<<<A\nclass B {}\nA; class C {}") == "C");
    CHECK(declared(R"(\use\A::b(); $c instanceof \Enum or \function or d();)", {.usage = true}).empty());
}

TEST_CASE("define counts with a literal name") {
    CHECK(
        declared(
            R"(namespace A; define('B', 1); \define(__NAMESPACE__ . '\C', 1); define("D\\E", 1); define('F' . $g, 1);)") ==
        R"(B= A\C= D\E=)");
}

TEST_CASE("a test for the global name, or a short tag, is a condition") {
    CHECK(declared("namespace A; if (!function_exists('b')) { function b() {} }") == "A\\b()?");
    CHECK(declared("namespace A; if (!function_exists('A\\b')) { function b() {} }") == "A\\b()");
    CHECK(declared("function a() {} ?><? function b() {}") == "a() b()?");
}

TEST_CASE("a function's references and a class's mark as an annotation are noted") {
    const auto info = [](std::string_view code) {
        return scan_declarations(fmt::format("<?php {}", code)).back().info;
    };
    CHECK(info("function f(#[A(1, 2)] A&B $a = [1, '&$'], & /* , */ $b, $c = C & D) { &$d; }").by_reference.bits == 2);
    CHECK(info("function &f($a, &...$rest) {}").by_reference.has(40));
    CHECK(info("/** @Annotation */ #[Attribute] final class A {}").is_annotation);
    CHECK_FALSE(info("/** @Annotation */ class A {} class B {}").is_annotation);
}

TEST_CASE("imports and class aliases are found on request") {
    CHECK(
        declared(
            R"(namespace N; use A\{B as C, function d,}; class E { use F; } class_alias('x', C::class); \class_alias(E::class, '\G');)",
            {.usage = true}) == R"(A\B C A\d d() N\E A\B G)");
}

TEST_CASE("broken code is scanned too") { CHECK(declared("}} function a( { class B ) 'c") == "a() B"); }

}  // namespace phpfqn::test
