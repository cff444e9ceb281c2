#include "grammar/phpdoc/doc_names.hpp"

#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

/// The names in a doc comment: a type bare, a local after `+`, a mention after `?`, a see target after `>`.
std::string names_in(std::string_view text) {
    const std::string source = fmt::format("/** {} */", text);
    std::vector<DocName> names;
    read_doc_names(source, {0, to_offset(source.size())}, names);
    Strings shown;
    for (const auto [span, role] : names) {
        if (role != DocRole::pseudo_type && role < DocRole::prose_tag) {
            const std::string_view mark =
                words("", "", ">", ">", "+", "?", "?", "?").at(static_cast<std::size_t>(role));
            shown.push_back(fmt::format("{}{}", mark, span.in(source)));
        }
    }
    return fmt::to_string(fmt::join(shown, " "));
}

}  // namespace

TEST_CASE("types yield their class names, and nothing else") {
    CHECK(names_in("@param ?A|(B&C)[] $d The E") == "A B C");
    CHECK(names_in("@return array{a: A, 'b'?: B, C::D: int<0, max>, ...<E>}") == "A B C E");
    CHECK(names_in("@var array{\n * // F\n * a: A,\n * } $x") == "A");
    CHECK(names_in("@phpstan-var \\Closure(A &...$a, B=): C|D") == "\\Closure A B C D");
    CHECK(names_in("@psalm-return ($a is not A ? B::C_* : value-of<D>[E])") == "A B D E");
    CHECK(names_in("@return A\n * | B") == "A B");
    CHECK(names_in("@var $a A<covariant B, *>") == "A B");
    CHECK(names_in("@phan-assert !A $a") == "A");
    CHECK(names_in("@return A <b>bold</b>") == "A");
}

TEST_CASE("tags that declare names") {
    CHECK(names_in("@template T of A = B") == "+T A B");
    CHECK(names_in("@psalm-type Row = list<A>") == "+Row A");
    CHECK(names_in("@phpstan-import-type Row from A as Line") == "A +Line");
    CHECK(names_in("@method static A make<T of B>(C $c = D::E, T ...$t) F") == "A +T B C D T");
    CHECK(names_in("@method run(A $a): B") == "A B");
}

TEST_CASE("see tags") {
    CHECK(names_in("Like {@see A::b()} and {@link f()}.\n * @see B for C") == ">A >f >B");
    CHECK(names_in("@link https://example.org/A") == "?https");
}

TEST_CASE("what is not understood is only mentioned") {
    CHECK(names_in("@ORM\\Column(type=A::B, $c, \\D)") == "?ORM\\Column ?type ?A ?B ?\\D");
    CHECK(names_in("@covers A") == "?covers ?A");
    CHECK(names_in("@param list<A $a") == "?list ?A");
    CHECK(names_in("@throws A, B") == "A ?B");
    CHECK(names_in("@param $a A thing") == "?A");
    CHECK(names_in("@author A <a@B.org>\n * @deprecated use C").empty());
}

TEST_CASE("a type nested deeper than the limit is not understood") {
    const auto nested = [](int depth) { return names_in("@var " + repeat("(", depth) + "A" + repeat(")", depth)); };
    CHECK(nested(1000) == "A");
    CHECK(nested(1001) == "?A");
    CHECK(nested(100000) == "?A");
}

}  // namespace phpfqn::test
