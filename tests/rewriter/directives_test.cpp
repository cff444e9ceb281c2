#include "rewriter/base/directives.hpp"
#include "grammar/php/parser.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

/// Which of the statements `a;` to `d;` a directive pins to their lines.
std::string pinned_statements(const std::string& code) {
    const std::string source = "<?php\n" + code;
    const SyntaxTree tree = parse(source);
    const Directives directives(Layout(tree), {0, to_offset(source.size())});
    std::string pinned;
    for (const Node& node : tree.nodes) {
        if (node.kind == NodeKind::statement && directives.pins(node.span)) {
            pinned += source[node.span.begin];
        }
    }
    return pinned;
}

}  // namespace

TEST_CASE("a suppression is a directive for its own line or the next") {
    CHECK(is_suppression("// phpcs:ignore Foo.Bar"));
    CHECK(is_suppression("/** @PHPStan-ignore-next-line */"));
    CHECK_FALSE(is_suppression("// phpcs:ignoreFile"));
    CHECK_FALSE(is_suppression("// @codeCoverageIgnoreStart"));
    CHECK_FALSE(is_suppression("// ignore this"));
}

TEST_CASE("a directive pins the lines that bound a region, or that it counts to") {
    CHECK(pinned_statements("a;\nb; // phpcs:disable\nc;\n") == "b");
    CHECK(pinned_statements("a;\nb; // @phpstan-ignore-next-line\nc;\nd;\n") == "bc");
    CHECK(pinned_statements("// @phan-suppress-next-next-line\na;\nb;\nc;\n") == "ab");
    CHECK(pinned_statements("a;\r\nb;\r\n// @phan-suppress-previous-line\r\nc;\r\n") == "b");
    CHECK(pinned_statements("a; // region Imports\nb; // the region of a user\n") == "a");
    CHECK(pinned_statements("// @phpstan-ignore-next-line\na;\n").empty());
}

}  // namespace phpfqn::test
