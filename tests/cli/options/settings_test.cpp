#include "cli/options/settings.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

Assignment assign(std::string_view option, Values values) { return {&option_named(option), std::move(values)}; }

Settings settings_from(const Layer& lower, const Layer& upper) { return settings_of(std::array{&lower, &upper}); }

}  // namespace

TEST_CASE("a later layer replaces values and lists, and adds to repeated options") {
    const Settings settings = settings_from(
        {assign("mode", {"shorten"}), assign("kinds", {"class"}), assign("exclude", {"a"}), assign("quiet", {"true"})},
        {assign("mode", {"normalize"}), assign("kinds", {"function"}), assign("exclude", {"b"})});
    CHECK(settings.rewrite.mode == Mode::normalize);
    CHECK(settings.rewrite.kinds == std::vector{NameKind::function});
    CHECK(settings.exclude == Strings{"a", "b"});
    CHECK(settings.quiet);
}

TEST_CASE("a style lies below every layer, even below an earlier one") {
    const Settings settings = settings_from({assign("sort", {"length"})}, {assign("style", {"per"})});
    CHECK(settings.rewrite.sort == SortOrder::length);
    CHECK(settings.rewrite.groups == Groups::split_lists);
}

TEST_CASE("only the last style applies") {
    const Settings settings = settings_from({assign("style", {"per"})}, {assign("style", {"symfony"})});
    CHECK(settings.rewrite.groups == Groups::split);
    CHECK(settings.rewrite.global_functions == GlobalPolicy::optimized_only);
    CHECK(settings.rewrite.global_constants == GlobalPolicy::built_in);
}

}  // namespace phpfqn::test
