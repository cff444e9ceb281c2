#include <array>
#include <boost/filesystem.hpp>
#include <random>

#include "cli/system/files.hpp"
#include "grammar/text/text.hpp"
#include "rewriter/mode_rewrite.hpp"
#include "tests/catch.hpp"
#include "tests/properties.hpp"

namespace phpfqn::test {
namespace {

/// Imports, comments and code, with any spacing between them.
std::string random_layout(std::mt19937& random) {
    static constexpr auto pieces = words(
        "use Lib\\A;", "use Lib\\B;", "use \\Lib\\C as C;", "use Lib\\Idle;", "use App\\Near;", "use function Lib\\f;",
        "use const Lib\\K;", "use Lib\\{E, D};", "use Lib\\G, Lib\\Gone;", "use Lib\\{\n  // i\n  I, // j\n  H,\n};",
        "use Lib\\/* x */{J /* y */, L};", "use Lib\\M ?>x<?php ", "use Lib\\Mapping;", "use Other\\N;",
        "use Exception;", "// line\n", "# hash \n", "/* block */", "/** doc */", "/*\n * tall\n */", "/** @var A $a */",
        "/** @var \\Lib\\N $n */", "/** @B */", "// phpfqn:keep\n", "new A(B::X, f(K));", "new C(D::X, E::X, G::X);",
        "new H(I::X, J::X, M::X, Near::X);", "new \\Lib\\N(\\Lib\\A::X, \\Lib\\g(), \\App\\Near::X);",
        "new \\Lib\\Mapping\\Column(Mapping\\Id::X, strlen(\\PHP_EOL));", "throw new Exception;", "class Own {}",
        "?>y<?php ", "declare(ticks=1);", "/** @see strlen() {@link K} */", "/** @see g {@link \\Lib\\f()} \\App\\N */",
        "/** @see N() {@see \\App\\K} {@see a} {@see \\Lib\\K} */", "/** @template N */", "\n// heading\nuse Lib\\O;",
        "\n// heading\nuse function Lib\\h;", "new O(h());");
    static constexpr auto gaps = words("\n", "\n", "\n", "\n", "\n\n", " ", "", "\n\t", " \n", "\r\n", "\r");
    const auto pick = [&random](const auto& table) { return table[random() % table.size()]; };
    std::string source = "<?php";
    source.append(pick(words("\n", " ", "\n\n"))).append(pick(words("", "namespace App;", "// head\nnamespace App;")));
    for (auto count = random() % 9; count > 0; --count) {
        source.append(pick(gaps)).append(pick(pieces));
    }
    return source.append(pick(gaps));
}

/// The properties also hold for a source that is refused or left alone, so they say little unless few are.
struct ModeTally {
    Mode mode = Mode::qualify;
    int accepted = 0;
    int rewritten = 0;

    void add(std::string_view source) {
        static const SymbolIndex empty_index(ScanOptions{});
        const RewriteOptions options{.mode = mode};
        try {
            rewritten += ModeRewrite(source, &empty_index, options).result() != source ? 1 : 0;
            ++accepted;
        } catch (const SourceError&) {
            return;
        }
    }
};

}  // namespace

TEST_CASE("any layout of imports and comments passes the result check, and settles in one run") {
    std::mt19937 random(Catch::rngSeed());
    constexpr int layouts = 2000;
    std::array tallies{ModeTally{Mode::qualify}, ModeTally{Mode::normalize}, ModeTally{Mode::shorten}};
    for (int i = 0; i < layouts; ++i) {
        const std::string source = random_layout(random);
        CAPTURE(source);
        REQUIRE_NOTHROW(check_rewrite(source));
        REQUIRE_NOTHROW(check_move(source));
        REQUIRE_NOTHROW(check_quick_fixes(source));
        for (ModeTally& tally : tallies) {
            tally.add(source);
        }
    }
    for (const ModeTally& tally : tallies) {
        CAPTURE(tally.mode);
        CHECK(tally.accepted > layouts * 9 / 10);
        CHECK(tally.rewritten > layouts / 2);
    }
}

TEST_CASE("the inputs that once broke a property hold them all") {
    for (const auto& entry : boost::filesystem::directory_iterator(PHPFQN_FUZZ_FINDS)) {
        const std::string source = read_file(entry.path().string());
        CAPTURE(source);
        CHECK_NOTHROW(check_php_grammar(source));
        CHECK_NOTHROW(check_phpdoc_grammar(source));
        CHECK_NOTHROW(check_rewrite(source));
        CHECK_NOTHROW(check_blade(source));
        CHECK_NOTHROW(check_move(source));
        CHECK_NOTHROW(check_merge(source));
        CHECK_NOTHROW(check_quick_fixes(source));
        CHECK_NOTHROW(check_protocol(source));
    }
}

// Hidden, since scripts/checks/check-corpus chooses the folder.
TEST_CASE("the PHP files below the current folder hold the properties", "[.corpus]") {
    for (const auto& entry : boost::filesystem::recursive_directory_iterator(".")) {
        if (entry.path().extension() == ".php" && boost::filesystem::is_regular_file(entry.path())) {
            const std::string source = read_file(entry.path().string());
            CAPTURE(entry.path().string());
            CHECK_NOTHROW(check_php_grammar(source));
            CHECK_NOTHROW(check_rewrite(source));
        }
    }
}

}  // namespace phpfqn::test
