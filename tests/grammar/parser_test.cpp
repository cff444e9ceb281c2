#include "grammar/php/parser.hpp"

#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

using namespace std::string_view_literals;

/// The source with each reference wrapped: `c«Class»`, `f«function»`, `k«CONSTANT»`.
std::string marked(const std::string& source, ParseOptions options = {}) {
    const SyntaxTree tree = parse(source, options);
    REQUIRE(tree.print() == source);
    std::string text;
    Offset copied = 0;
    for (const Node& node : tree.nodes) {
        if (node.kind >= NodeKind::class_name && node.kind <= NodeKind::constant_name) {
            const char other = node.kind == NodeKind::function_name ? 'f' : 'k';
            const char letter = names_class(node.kind) ? 'c' : other;
            text += fmt::format("{}{}«{}»", tree.text({copied, node.span.begin}), letter, tree.text(node.span));
            copied = node.span.end;
        }
    }
    return text + source.substr(copied);
}

std::string unmarked(std::string text) {
    for (std::size_t at = 0; (at = text.find("«")) != std::string::npos;) {
        text.erase(at - 1, "k«"sv.size());
        text.erase(text.find("»"), "»"sv.size());
    }
    return text;
}

std::string syntax_error(std::string_view source) {
    return error_of(source, [](std::string_view text) { parse(text); });
}

}  // namespace

TEST_CASE("the place of a name decides its kind") {
    const std::string expected =
        "<?php " +
        GENERATE(as<std::string>{}, "f«a»(k«B», c«C»::D, new c«E», $x instanceof c«F», name: k«G»);",
                 "$a = $b ? k«C» : k«D»; label: goto label;",
                 "function f(c«A»&c«B» $a, c«C» &$c, (c«D»&c«E»)|c«F» ...$d): ?c«G» {}",
                 "class A { const c«B» C = k«D», E = 1; use c«T» { c«T»::a insteadof c«U»; b as private c; } }",
                 "class A { public c«B» $b { get => f«c»(); set(c«D» $v) {} } }",
                 "#[c«A»(k«B»)] enum C: c«int» implements c«D» { case E = k«F»; }",
                 R"(echo "$a[B] {$a[k«C»]} ${d} ${e[k«F»]} ${f«g»()} \{$h[I]}", `{$j[k«K»]}`, b'L';)",
                 "echo <<<A\n  A1 {$b[k«C»]}\n  A . <<<'D'\n{$e[F]}\nD;",
                 "$f = fn() => yield from f«g»(); $c = clone (object) k«A»; (void) f«b»(); $d = clone(k«E», []);",
                 "$a->class; $a?->list; c«A»::new(); $a-> #[B]\n c;",
                 "if (k«A»): ?>B<?= k«C» ?><?php elseif (k«D»): else: endif; // E ?>F",
                 "echo 1and k«A», 0x1For k«B», 1.e3, .5, 1_000;", "__halt_compiler(); A ' {  ",
                 "f«a»(?, k«B», c: ?, ...); c«D»::e(?); $f->g(1 ? k«H» : 2, ?,); clone(?); k«I»->j = 1;",
                 "CLASS A EXTENDS c«B» {} ECHO NEW c«C»;");
    CHECK(marked(unmarked(expected)) == expected);
}

TEST_CASE("old code may use what became keywords") {
    const std::string expected =
        "<?php " + GENERATE(as<std::string>{}, "f«match»(1); new c«Match»;", "f«fn»(1);",
                            "class Readonly extends c«Finally» {}", "new c«Yield»; new c«Trait»;",
                            "new c«A \\ B»; f«namespace \\ f»();", "class A extends c«\\B» {} $s{k«C»};",
                            "echo <<<A\n  A b\nA;\n");
    CHECK(marked(unmarked(expected)) == expected);
}

TEST_CASE("a short tag is code only on request") {
    CHECK(marked("<? a(); ?><?xml b ?>") == "<? a(); ?><?xml b ?>");
    CHECK(marked("<? a(); ?><?xml b ?>", {.short_open_tag = true}) == "<? f«a»(); ?><?xml b ?>");
}

TEST_CASE("a syntax error says where and what was expected") {
    CHECK(syntax_error("<?php\nfunction ( {") == "2:12: expected a variable");
    CHECK(syntax_error("<?php\r$größe = 1 2;") == "2:12: expected ';'");
    CHECK(syntax_error("<?php class A { 1 }") == "1:17: expected a class member or '}'");
    CHECK(syntax_error("<?php $a = ;") == "1:12: expected an expression");
    CHECK(syntax_error("<?php 'a") == "1:7: expected a quote to close this string");
    CHECK(syntax_error("<?php /* a") == "1:7: expected '*/' to close this comment");
    CHECK(syntax_error("<?php <<<A\n") == "1:7: expected A to close this string");
}

TEST_CASE("where the cause of an error is known, it is named") {
    CHECK(syntax_error("<?php\n<<<<<<< HEAD\n") == "2:1: unresolved merge conflict marker");
    CHECK(syntax_error("<?php\n$a = [1\n=======\n") == "3:1: unresolved merge conflict marker");
    CHECK_THAT(syntax_error("\xFF\xFE<\0?\0"sv), contains("UTF-16"));
    CHECK_THAT(syntax_error("\0<\0?"sv), contains("UTF-16"));
    CHECK_THAT(syntax_error("\xFF\xFE\0\0<\0\0\0"sv), contains("UTF-32"));
    for (const std::string code :
         {"use A::B;", "new A::B::C;", "$a instanceof A::B;", "::f();", "function f(A::B $b) {}"}) {
        CHECK_THAT(syntax_error("<?php " + code), contains("--dialect draft"));
    }
    CHECK_THAT(syntax_error(std::string(max_source_size + 1, ' ')), contains("64 MiB"));
}

TEST_CASE("every construct nests 1000 deep and no deeper") {
    const auto [open, middle, close] =
        GENERATE(table<std::string, std::string, std::string>({{"(", "1", ")"},
                                                               {"[", "", "]"},
                                                               {"f(", "", ")"},
                                                               {"$a[", "", "]"},
                                                               {"{", ";", "}"},
                                                               {"if (1) ", "", ""},
                                                               {"while (1): ", "", ";endwhile"},
                                                               {"function () { ", "", ";}"},
                                                               {"fn() => ", "1", ""},
                                                               {"yield ", "1", ""},
                                                               {"1 ? ", "1", " : 1"},
                                                               {"\"{$a->{", "1", "}}\""},
                                                               {"${", "1", "}"},
                                                               {"match (1) { 1 => ", "1", "}"},
                                                               {"new class (", "", ") {}"},
                                                               {"do ", "", "; while (1)"},
                                                               {"switch (1) { default: ", "", ";}"}}));
    const auto nested = [&](int depth) { return "<?php " + repeat(open, depth) + middle + repeat(close, depth) + ";"; };
    CAPTURE(open);
    CHECK(syntax_error(nested(open.starts_with('"') ? max_nesting / 2 : max_nesting)).empty());
    CHECK_THAT(syntax_error(nested(max_nesting + 1)), contains("limit of 1000 levels"));
    CHECK_THAT(syntax_error(nested(100 * max_nesting)), contains("limit of 1000 levels"));
}

TEST_CASE("chains are not nesting") {
    const auto [head, link, tail] =
        GENERATE(table<std::string, std::string, std::string>({{"1", " . 1", ";"},
                                                               {"$a", "->b()", ";"},
                                                               {"", "!", "1;"},
                                                               {"", "$a = ", "1;"},
                                                               {"", "$", "a;"},
                                                               {"", "1 ? 1 : ", "1;"},
                                                               {"if (1) {}", " elseif (1) {}", ""},
                                                               {"if (1) {}", " else if (1) {}", ""}}));
    CHECK(syntax_error("<?php " + head + repeat(link, 20000) + tail).empty());
}

}  // namespace phpfqn::test
