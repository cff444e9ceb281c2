#include "grammar/text/prefix_index.hpp"

#include <catch2/catch.hpp>

namespace phpfqn {

TEST_CASE("the keys that start a text are found in their order, in any letter case") {
    PrefixIndex index;
    for (const std::string_view key : words("App/Old/", "", "Lib/", "app/", "App/Old/Crate/")) {
        index.add(key);
    }
    CHECK(index.starting("App/Old/Box") == std::vector<std::size_t>{0, 1, 3});
}

}  // namespace phpfqn
