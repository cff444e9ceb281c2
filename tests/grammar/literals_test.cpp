#include "grammar/php/parser.hpp"
#include "grammar/php/tokens.hpp"
#include "grammar/text/data_formats.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

Strings texts_of(std::string_view source, std::span<const Literal> literals) {
    Strings texts;
    for (const Literal& each : literals) {
        if (!each.span.empty()) {
            texts.push_back(fmt::format("{} {}",
                                        words("plain", "nowdoc", "'", "\"", "heredoc", "json", "xml", "yaml'")
                                            .at(static_cast<std::size_t>(each.syntax)),
                                        each.span.in(source)));
        }
    }
    return texts;
}

Strings literals_of(std::string_view source, DataFormat format) {
    return texts_of(source, literals_in(source, format));
}

/// The literal with `OLD` replaced by a value, or `listed`.
std::string written(std::string text, Syntax syntax, const std::string& value) {
    const auto begin = to_offset(text.find("OLD"));
    const auto edit = edit_literal(text, {{0, to_offset(text.size())}, syntax}, {begin, begin + 3}, value, value);
    return edit ? text.replace(edit->span.begin, edit->span.size(), edit->text) : "listed";
}

}  // namespace

TEST_CASE("each syntax escapes what would end it or start code") {
    const std::string value = R"(a'"$b&<\n)";
    CHECK(written("OLD", Syntax::nowdoc, value) == value);
    CHECK(written("OLD", Syntax::single_quoted, value) == R"(a\'"$b&<\\n)");
    CHECK(written("OLD", Syntax::double_quoted, value) == R"(a'\"\$b&<\\n)");
    CHECK(written("OLD", Syntax::heredoc, value) == R"(a'"\$b&<\\n)");
    CHECK(written("OLD", Syntax::json, value) == R"(a'\"$b&<\\n)");
    CHECK(written("OLD", Syntax::xml, value) == R"(a&apos;&quot;$b&amp;&lt;\n)");
    CHECK(written("OLD", Syntax::yaml_single_quoted, value) == R"(a''"$b&<\n)");
    CHECK(written("OLD", Syntax::plain, value) == "listed");
    CHECK(written("OLD", Syntax::json, "\xE9") == "listed");
}

TEST_CASE("a new text does not join with the backslashes beside it") {
    CHECK(written(R"(\OLD)", Syntax::double_quoted, R"(App\Box)") == R"(\App\Box)");
    CHECK(written(R"(\OLD)", Syntax::double_quoted, R"(new\Box)") == R"(\\new\\Box)");
    CHECK(written(R"(OLD\')", Syntax::single_quoted, R"(App\)") == R"(App\\\')");
    CHECK(written("OLD'", Syntax::single_quoted, R"(App\)") == R"(App\\')");
    CHECK(decode(R"(Caf\u00e9\/\ud83d\ude00)", Syntax::json) == "Café/😀");
}

TEST_CASE("the literals of configuration files") {
    CHECK(literals_of(R"({"a\"": ["b"]} // c)", DataFormat::json) == Strings{R"(json a\")", "json b", "plain  c"});
    CHECK(literals_of(R"(<a b='>'>it's<!-- "c --><![CDATA[<d]]></a>)", DataFormat::xml) ==
          Strings{"xml >", "xml it's", R"(plain  "c )", "plain <d"});
    CHECK(literals_of("a: it's a,b # c\n- !t ['d''', \"e\", f]\ng: |\n  'h\n\n  i\nj: k", DataFormat::yaml) ==
          Strings{"plain a", "plain it's a,b", "plain  c", "plain !t", "yaml' d''", "json e", "plain f", "plain g",
                  "plain |\n  'h\n\n  i", "plain j", "plain k"});
}

TEST_CASE("the literals of PHP") {
    const std::string_view source = "<?php echo 'a', \"b{$c['d']}e\", <<< 'X'\nf\nX; /* g */";
    const SyntaxTree tree = parse(source, {});
    CHECK(texts_of(source, literals_in(tree, tokenize(tree))) ==
          Strings{"' a", "\" b", "' d", "\" e", "nowdoc \nf\nX", "plain /* g */"});
}

}  // namespace phpfqn::test
