#include "grammar/text/nesting.hpp"

#include <catch2/catch.hpp>

#include "grammar/text/limits.hpp"

namespace phpfqn {
namespace {

std::string times(int count, std::string_view part) {
    std::string text;
    for (int i = 0; i < count; ++i) {
        text += part;
    }
    return text;
}

TEST_CASE("settings may nest up to their limits, and text in strings does not count") {
    CHECK_NOTHROW(refuse_deep_json(times(max_settings_nesting, "[")));
    CHECK_THROWS_WITH(refuse_deep_json(times(max_settings_nesting + 1, "[")), Catch::Contains("512"));
    CHECK_NOTHROW(refuse_deep_json('"' + times(1000, "[") + '"'));
    CHECK_NOTHROW(refuse_deep_xml(times(1000, "<a></a><b/>")));
    CHECK_THROWS_WITH(refuse_deep_xml(times(1000, "<a>")), Catch::Contains("512"));
    CHECK_NOTHROW(refuse_deep_toml(times(1000, "a.b = 1\n")));
    CHECK_THROWS_WITH(refuse_deep_toml(times(max_key_parts + 1, "a.") + "a = 1"), Catch::Contains("32"));
}

}  // namespace
}  // namespace phpfqn
