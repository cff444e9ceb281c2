#include "rewriter/move/text/written_names.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

constexpr Symbol a_class(std::string_view name) { return {SymbolKind::class_like, name}; }

/// `App\Old` moves to `App\Fresh`, but for a dependency's class, and `App\Crate` becomes `App\Box`.
Renames example_renames() {
    Renames renames;
    renames.add({std::nullopt, R"(App\Old)", R"(App\Fresh)"});
    renames.add({SymbolKind::class_like, R"(App\Crate)", R"(App\Box)"});
    renames.add_own(a_class(R"(App\Old\tools\Ring)"));
    renames.keep(a_class(R"(App\Old\Extras\Label)"));
    return renames;
}

/// Each name in a text, with a backslash after it if it is a prefix.
std::string names_in(std::string_view text, Escapes escapes) {
    const Renames renames = example_renames();
    const SymbolIndex index;
    std::vector<std::string> names;
    for_each_written_name(
        text, {0, to_offset(text.size())}, [escapes](Offset /*offset*/) { return escapes; }, OldNames(renames, index),
        [&names](const WrittenName& each) { names.push_back(each.name + (each.is_prefix ? "\\" : "")); });
    return fmt::to_string(fmt::join(names, " "));
}

}  // namespace

TEST_CASE("a namespace of the project moves only where the project declares something") {
    const Renames renames = example_renames();
    CHECK(renames.new_name(a_class(R"(App\Old\tools\Ring)")) == R"(App\Fresh\tools\Ring)");
    CHECK(renames.new_name(a_class(R"(App\Old\Extras\Label)")) == std::nullopt);
    CHECK(renames.new_name(a_class(R"(App\Old\Other\Unknown)")) == std::nullopt);
    CHECK(renames.new_name(a_class(R"(App\Old\Unknown)")) == R"(App\Fresh\Unknown)");
    CHECK_FALSE(renames.is_sure_to_move(a_class(R"(App\Old\Unknown)")));
    CHECK(renames.new_prefix(R"(App\Old\Other)") == R"(App\Fresh\Other)");
}

TEST_CASE("a file's own renames come before those of the project") {
    const Renames general = example_renames();
    Renames own(&general);
    own.keep(a_class(R"(App\Crate)"));
    CHECK(own.new_name(a_class(R"(App\Crate)")) == std::nullopt);
    CHECK(own.new_name(a_class(R"(App\Old\tools\Ring)")) == R"(App\Fresh\tools\Ring)");
}

TEST_CASE("a name in text is graded by what it may stand for") {
    const Renames renames = example_renames();
    const SymbolIndex index;
    const OldNames names(renames, index);
    const auto relation_of = [&names](std::string_view name) {
        const std::optional<OldName> old = names.find(name);
        return old ? std::optional(old->relation) : std::nullopt;
    };
    CHECK(relation_of(R"(App\Crate)") == Relation::moving_symbol);
    CHECK(relation_of(R"(App\Old\tools)") == Relation::moving_namespace);
    CHECK(relation_of(R"(App\Old)") == Relation::left_namespace);
    CHECK(relation_of(R"(App\Old\Unknown)") == Relation::undeclared_name);
    CHECK(relation_of("Crate") == Relation::old_short_name);
    CHECK(relation_of(R"(Old\tools\Ring)") == Relation::end_of_moving_name);
    CHECK(relation_of("crate") == std::nullopt);
    CHECK(relation_of(R"(Other\Crate)") == std::nullopt);
}

TEST_CASE("escapes are read before names") {
    CHECK(names_in(R"(App\'s A\\B\C App\next)", Escapes::single_quoted) == R"(App s A\B\C App\next)");
    CHECK(names_in(R"(App\nA\\B\x41C\\\t)", Escapes::double_quoted) == R"(App A\B C\)");
    CHECK(names_in(R"(App\next)", Escapes::none) == R"(App\next)");
    CHECK(names_in(R"(App\Old\tools App\tools A\u0020B)", Escapes::unknown) == R"(App\Old\tools App ools A B)");
    CHECK(names_in(R"('App\' A\\B\:\:c D\.e)", Escapes::unknown) == R"(App\ A\B c D e)");
}

}  // namespace phpfqn::test
