#include "rewriter/base/source_file.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {

TEST_CASE("a file knows why it may not be changed") {
    const SymbolIndex index;
    const auto reason = [&index](std::string_view source, const RewriteOptions& options) {
        return SourceFile(source, &index, options).skip_reason();
    };
    const RewriteOptions defaults;
    CHECK(reason("<?php // phpfqn:skip-file", defaults) == SkipReason::skip_comment);
    CHECK(reason("<?php __halt_compiler(); GBMB", defaults) == SkipReason::signed_archive);
    CHECK(reason("<? namespace A; ?><?php new B;", defaults) == SkipReason::ambiguous);
    CHECK(reason("<?php new A;", {.only_namespaced = true}) == SkipReason::no_namespace);
    CHECK_FALSE(reason("<?php namespace A;", {.only_namespaced = true}).has_value());
    CHECK_FALSE(reason("<?php echo 'phpfqn:skip-file'; // phpfqn:skip-files", defaults).has_value());
}

}  // namespace phpfqn::test
