#include <tao/pegtl/contrib/analyze.hpp>

#include "grammar/blade/grammar.hpp"
#include "grammar/php/grammar.hpp"
#include "grammar/phpdoc/grammar.hpp"
#include "tests/catch.hpp"

namespace phpfqn::test {

TEST_CASE("the grammars have no left recursion and no loop that matches nothing") {
    CHECK(tao::pegtl::analyze<php::file>() == 0);
    CHECK(tao::pegtl::analyze<blade::component_tag>() == 0);
    CHECK(tao::pegtl::analyze<blade::import_arguments>() == 0);
    CHECK(tao::pegtl::analyze<doc::method>() == 0);
    CHECK(tao::pegtl::analyze<tao::pegtl::star<php::choice<php::name, php::markup>>>(-1) > 0);
}

}  // namespace phpfqn::test
