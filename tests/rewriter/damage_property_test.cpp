// Damages right results in small ways, each of which changes a meaning, and requires the result check to refuse them.
#include <random>
#include <regex>

#include "rewriter/mode_rewrite.hpp"
#include "rewriter/move/names/planner.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

// Each import is in use, and no call is of a function that its bare and its full name would reach alike.
constexpr std::string_view undamaged = R"(<?php
declare(strict_types=1);
namespace App;

use Lib\Zed;
use Lib\Door as Gate;
use function Lib\weigh;
use const Lib\SIZE;
// About the crate.
use Lib\Note;

/**
 * @Note
 * @property Zed $zed
 */
class Crate extends \Lib\Base {
    function pack(Gate $gate, Near $near): \Other\Zed {
        return new Missing(weigh(SIZE), hosted(), call_user_func('pack'), 'App\Crate', "Lib\\Zed", __NAMESPACE__ . '\Near');
    }
}
)";

const SymbolIndex& index_for_damage() {
    static const SymbolIndex index = [] {
        SymbolIndex made({.usage = true});
        made.add("crate.php", scan_declarations(undamaged));
        made.add("lib.php",
                 scan_declarations("<?php namespace App; class Near {} namespace Lib; class Missing {} class Zed {}"));
        return made;
    }();
    return index;
}

Span pick(const std::string& text, const char* pattern, std::mt19937& random) {
    const std::regex regex(pattern);
    std::vector<Span> spans;
    for (auto match = std::sregex_iterator(text.begin(), text.end(), regex); match != std::sregex_iterator(); ++match) {
        spans.push_back({to_offset(match->position(1)), to_offset(match->position(1) + match->length(1))});
    }
    return spans.at(random() % spans.size());
}

std::string damaged(const std::string& text, std::mt19937& random) {
    constexpr auto word = R"((\w+))";
    constexpr auto name_in_code = R"((?:new |extends |\): |\(|, |@property )(\\?[A-Za-z][\w\\]+)[ (){])";
    const auto with = [&text](Span span, std::string_view part) { return apply_edits(text, {{span, part}}); };
    const auto at = [&](const char* pattern) { return pick(text, pattern, random); };
    switch (Span span; random() % 8) {
        case 0: span = at(word); return with({span.end, span.end}, "x");
        case 1: return with(at(word), "");
        case 2: return with(at(R"(\n( *\S.*\n))"), "");
        case 3: span = at(R"(\n(use .*\n))"); return with({span.end, span.end}, span.in(text));
        case 4:
            span = at(name_in_code);
            return text[span.begin] == '\\' ? with({span.begin, span.begin + 1}, "")
                                            : with({span.begin, span.begin}, "\\");
        case 5: span = at(word); return with(span, span.in(text) == "Near" ? "Zed" : "Near");
        case 6:
            span = at(R"([(, ]['"](.))");
            return with({span.begin, span.begin}, words("$a", "'.'", "\\n", "\".\"").at(random() % 4));
        default: return with(at(R"(([(){};,.=]))"), "");
    }
}

void require_refusals(const SourceFile& file, const Intent& intent, const std::string& right) {
    CAPTURE(right);
    REQUIRE(right != undamaged);
    REQUIRE_NOTHROW(check_result(file, intent, right));
    std::mt19937 random(Catch::rngSeed());
    for (int i = 0; i < 400; ++i) {
        const std::string wrong = damaged(right, random);
        CAPTURE(wrong);
        REQUIRE_THROWS_AS(check_result(file, intent, wrong), ResultCheckError);
    }
}

LiteralEdit literal_edit(std::string_view old, std::string text, std::string value) {
    const auto begin = to_offset(undamaged.rfind(old));
    return {{begin, begin + to_offset(old.size())}, std::move(text), std::move(value)};
}

}  // namespace

TEST_CASE("the check refuses each damage to the result of a mode") {
    for (const Mode mode : {Mode::qualify, Mode::normalize, Mode::shorten}) {
        const RewriteOptions options{.mode = mode};
        const ModeRewrite rewrite(undamaged, &index_for_damage(), options);
        require_refusals(rewrite.file(), {}, rewrite.result());
    }
}

TEST_CASE("the check refuses each damage to a repair, and a repair that is not meant") {
    const RewriteOptions options{.mode = Mode::none, .add_imports = true};
    const ModeRewrite rewrite(undamaged, &index_for_damage(), options);
    const Intent intent{.repairs = {{to_offset(undamaged.find("Missing")), "Lib\\Missing"}}};
    require_refusals(rewrite.file(), intent, rewrite.result());
    CHECK_THROWS_AS(check_result(rewrite.file(), {}, rewrite.result()), ResultCheckError);
    CHECK_THROWS_AS(check_result(rewrite.file(), intent, undamaged), ResultCheckError);
}

TEST_CASE("the check refuses each damage to a move, and a literal that does not say what is meant") {
    Renames renames;
    renames.add({SymbolKind::class_like, "App\\Crate", "Stock\\Box"});
    renames.add({SymbolKind::class_like, "Lib\\Zed", "Lib\\near"});
    renames.add({SymbolKind::class_like, "App\\Near", "App\\Far"});
    const SymbolIndex& index = index_for_damage();
    const SymbolIndex future = renames.applied_to(index);
    const RewriteOptions options = options_for_move({});
    const auto unrelated = [](auto... /*path*/) { return PathAnswer{}; };
    const std::string right =
        move_in_php(undamaged, {renames, OldNames(renames, index), index, future, options, {unrelated, unrelated}})
            .text;
    const SourceFile file(undamaged, &index, options);
    Intent intent{&renames,
                  &future,
                  {},
                  {literal_edit("App\\Crate", "Stock\\Box", "Stock\\Box"),
                   literal_edit(R"(Lib\\Zed)", R"(Lib\\near)", "Lib\\near"),
                   literal_edit("__NAMESPACE__ . '\\Near", "'App\\Far", "App\\Far")}};
    require_refusals(file, intent, right);

    // Here the planner itself is wrong, so the text is just what it meant to write.
    for (const std::string_view text : words(R"(Lib\near)", R"(Lib\\near$a)", R"(Lib"."\\near)")) {
        CAPTURE(text);
        intent.literals[1].text = text;
        std::string wrong = right;
        wrong.replace(wrong.find(R"(Lib\\near)"), 9, text);
        CHECK_THROWS_WITH(check_result(file, intent, wrong), contains("literal"));
    }
}

TEST_CASE("the check refuses an edit that breaks a configuration file") {
    const auto check = [](std::string_view source, DataFormat format, const std::string& text) {
        const auto begin = to_offset(source.find("old"));
        const Span span{begin, begin + 3};
        check_result(source, format, {.literals = {{span, text, "R&D's #1"}}}, apply_edits(source, {{span, text}}));
    };
    CHECK_NOTHROW(check("<a>old</a>", DataFormat::xml, "R&amp;D&apos;s #1"));
    CHECK_NOTHROW(check("a: 'old'", DataFormat::yaml, "R&D''s #1"));
    CHECK_NOTHROW(check(R"(["old"])", DataFormat::json, "R&D's #1"));
    CHECK_THROWS_AS(check("<a>old</a>", DataFormat::xml, "R&D's #1"), ResultCheckError);
    CHECK_THROWS_AS(check("<old/>", DataFormat::xml, "R&amp;D&apos;s #1"), ResultCheckError);
    CHECK_THROWS_AS(check("a: 'old'", DataFormat::yaml, "R&D's #1"), ResultCheckError);
    CHECK_THROWS_AS(check("a: old", DataFormat::yaml, "R&D's #1"), ResultCheckError);
    CHECK_THROWS_AS(check(R"(["old"])", DataFormat::json, R"(R&D\'s #1)"), ResultCheckError);
}

}  // namespace phpfqn::test
