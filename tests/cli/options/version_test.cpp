#include "cli/options/version.hpp"

#include "grammar/text/diagnostic.hpp"
#include "tests/catch.hpp"

namespace phpfqn {

TEST_CASE("a version is compared by its numbers") {
    for (const char* const range :
         {"0.2.10", "==0.2.*", ">=0.2", ">0.2.9", "<=0.2.10", "<1", "!=0.3.*", "~=0.2.3", "~=0.1", " >= 0.2 , <0.3"}) {
        CAPTURE(range);
        CHECK(meets("0.2.10", range));
    }
    for (const char* const range :
         {"0.2", "==0.1.*", ">=0.10", ">0.2.10", "<0.2.10", "!=0.2.*", "~=0.1.0", "~=0.3", ">=0.1,<0.2"}) {
        CAPTURE(range);
        CHECK_FALSE(meets("0.2.10", range));
    }
}

TEST_CASE("a malformed range of versions is an error") {
    for (const char* const range : {"", "^0.2", ">=", ">=0.", ">=0.*", "~=1", "0.2 || 0.3", ">=9,", "99999999999"}) {
        CAPTURE(range);
        CHECK_THROWS_AS(meets("0.2.0", range), Error);
    }
}

}  // namespace phpfqn
