#include "rewriter/check/result_check.hpp"

#include "rewriter/base/edit.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

constexpr std::string_view original = R"(<?php declare(strict_types=1);
namespace App;
// About Key.
use Lib\Key; // beside
use Lib\Note;
/** @Note @var Key */
function f() { /** @var Key $k */ return new Key(call_user_func('f'), unknown(), 1); }
)";

/// What the check says if `from` is replaced with `to`.
std::string verdict(std::string_view from, std::string_view to) {
    std::string result(original);
    result.replace(result.find(from), from.size(), to);
    const SymbolIndex index;
    const RewriteOptions options;
    try {
        check_result(SourceFile(original, &index, options), Intent{}, result);
    } catch (const ResultCheckError& error) {
        Diagnostic diagnostic = error.diagnostic();
        locate({&diagnostic, 1}, "a.php", original);
        return fmt::format("{}: {}", describe(diagnostic.place), diagnostic.message);
    }
    return {};
}

}  // namespace

TEST_CASE("the check before writing passes a right edit") {
    CHECK(verdict("new Key", "new \\Lib\\Key").empty());
    CHECK(verdict(" // beside", "").empty());
}

TEST_CASE("the check before writing refuses a wrong edit") {
    CHECK_THAT(verdict("new Key", "new \\Key"),
               contains("7:46: internal error: the rewrite would change the meaning of Key"));
    CHECK_THAT(verdict("Key $k", "\\Key $k"), contains("meaning of Key"));
    CHECK_THAT(verdict("unknown", "\\App\\unknown"), contains("meaning of unknown"));
    CHECK_THAT(verdict("call_user_func", "\\call_user_func"), contains("meaning of call_user_func"));
    CHECK_THAT(verdict("use Lib\\Note;", ""), contains("an import that a comment or markup mentions"));
    CHECK_THAT(verdict(", 1)", ", 2)"), contains("code outside names"));
    CHECK_THAT(verdict("// About Key.", ""), contains("lose this comment"));
    CHECK_THAT(verdict("// beside", "// other"), contains("change a comment"));
    CHECK_THAT(verdict("return", "return ("), contains("not be valid PHP"));
}

TEST_CASE("edits apply in any order, unless they overlap") {
    CHECK(apply_edits("abcd", {{{3, 4}, "Z"}, {{1, 1}, "+"}, {{1, 2}, ""}}) == "a+cZ");
    CHECK_THROWS_AS(apply_edits("abcd", {{{0, 2}, "x"}, {{1, 3}, "y"}}), ResultCheckError);
    CHECK_THROWS_AS(apply_edits("abcd", {{{1, 1}, "x"}, {{1, 1}, "y"}}), ResultCheckError);
}

}  // namespace phpfqn::test
