#include "grammar/blade/parser.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

std::string classes_in_template(std::string_view source) {
    const SyntaxTree tree = parse_template(source);
    std::vector<std::string_view> names;
    for (const Node& node : tree.nodes) {
        if (names_class(node.kind) && node.kind != NodeKind::type_name) {
            names.push_back(tree.text(node.span));
        }
    }
    return fmt::to_string(fmt::join(names, " "));
}

std::optional<Offset> offset_of_template_error(std::string_view source) {
    try {
        parse_template(source);
        return std::nullopt;
    } catch (const SourceError& error) {
        return error.offset();
    }
}

}  // namespace

TEST_CASE("Blade's earlier passes hide text from its later ones") {
    CHECK(classes_in_template("{{-- @php A::x(); @endphp {{ B::x }} --}} {{ C::x }}") == "C");
    CHECK(classes_in_template("@php A::x('{{-- '); @endphp {{ B::x }} --}}") == "A B");
    CHECK(classes_in_template("@verbatim {{ A::x }} @php B::x @endphp <?php C::x ?> @endverbatim") == "C");
    CHECK(classes_in_template("<?php A::x('?> {{ B::x }} <x-a :b=\"C::x\"/>'); ?> {{ D::x }}") == "A D");
    CHECK(classes_in_template("@section('a', '{{ A::x }}') @include('b', [{{-- it's --}} B::x])") == "B");
    CHECK(classes_in_template("@@php A::x @endphp @@verbatim {{ B::x }} @endverbatim") == "B");
}

TEST_CASE("only a component's tag has bound attributes") {
    CHECK(classes_in_template(R"(<x-a :a="A::x" :b='B::x' :c=C::x ::d="D::x" e="E::x {{ F::x }}" :$g/>)") == "A B C F");
    CHECK(classes_in_template(R"(<livewire:a :a="A::x" /><flux:b :b="B::x"><x-slot:c :c="C::x"><p :d="D::x">)") ==
          "A B C");
    CHECK(classes_in_template(R"t(<x-a @class([A::x]) {{ $attributes->only(B::x) }} c="@js(C::x)">)t") == "A B");
    CHECK(classes_in_template(R"(<x-a :a="A::x" {{ B::x }}>)") == "B");
}

TEST_CASE("a directive's arguments are read as the directive needs") {
    CHECK(classes_in_template("@foreach (A::x() as $k => [$a, $b]) @forelse(B::x() AS &$c)") == "A B");
    CHECK(classes_in_template("@for ($i = A::x; $i < B::x; $i++) @inject(name, C::class) @IF(D::x(')'))") == "A B C D");
    CHECK(classes_in_template("@endif (A::x) @@if(B::x) a@if(C::x) @if\n(D::x) @money(E::x {{ F::x }})") == "F");
}

TEST_CASE("echoes end at the first closing mark, unless they are escaped") {
    CHECK(classes_in_template("{{ A::x; }} {{{ B::x }}} {!! C::x !!} @{{ D::x }} @{!! E::x !!} {{ F::x") == "A B C");
}

TEST_CASE("a statement may open in one block of a template and close in another") {
    CHECK(classes_in_template("@php if (A::x) { @endphp {{ B::x }} <?php } new C ?>") == "A B C");
}

TEST_CASE("an error in a template has its true offset") {
    CHECK(offset_of_template_error("<p>{{ 1 2 }}") == 8);
    CHECK(offset_of_template_error("<p>@if (a()") == 7);
    CHECK(offset_of_template_error("<p>@php($a) @php $b; @endphp") == 3);
    CHECK(offset_of_template_error("@use(A::class)").has_value());
    CHECK(offset_of_template_error("@money(1 2 ' @media (((") == std::nullopt);
    CHECK(offset_of_template_error("{{ " + std::string(std::size_t{max_nesting} * 2, '[') + " }}").has_value());
}

}  // namespace phpfqn::test
