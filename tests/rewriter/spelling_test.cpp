#include "rewriter/base/source_file.hpp"
#include "rewriter/spelling/plan.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

/// The planned text of each reference, and then each import that stays or comes.
Strings spelled(const std::string& code, const RewriteOptions& options) {
    const std::string source = "<?php\nnamespace App;\n" + code;
    const SymbolIndex index;
    const SourceFile file(source, &index, options);
    const Plan plan = make_plan({file.layout(), file.names(), Rules(file.names(), &index, options.resolve), options});
    Strings texts;
    for (const Spelling& each : plan.spellings) {
        texts.emplace_back(each.text);
    }
    for (ImportId id = 0; id < plan.imports.size(); ++id) {
        if (plan.survives(id)) {
            texts.push_back(fmt::format("use {} as {}", plan.imports[id].target, plan.imports[id].alias));
        }
    }
    return texts;
}

}  // namespace

TEST_CASE("qualifying writes what is decided in full, and keeps the import of a name that stays") {
    CHECK(spelled("use Lib\\{A, B, Idle};\nnew A(trim(host()));\nnew B; // phpfqn:keep", {}) ==
          Strings{"\\Lib\\A", "\\trim", "host", "B", "use Lib\\B as B"});
}

TEST_CASE("shortening takes an import that is there, and gives a short name to one target only") {
    CHECK(spelled("use Lib\\A as Z;\nnew \\Lib\\A(\\One\\B::C, \\Two\\B::C, \\App\\D::C, \\One\\E::C, E::C);",
                  {.mode = Mode::shorten}) ==
          Strings{"Z", "B", "\\Two\\B", "D", "\\One\\E", "E", "use Lib\\A as Z", "use One\\B as B"});
}

TEST_CASE("a prefix and the policies decide the form of a name") {
    const RewriteOptions options{.mode = Mode::shorten,
                                 .global_classes = GlobalPolicy::import,
                                 .global_functions = GlobalPolicy::optimized_only,
                                 .prefixes = {{"Lib\\Mapping", "Map"}}};
    CHECK(spelled("new \\Lib\\Mapping\\Id(new \\Exception(count(\\trim($a))));", options) ==
          Strings{"Map\\Id", "Exception", "\\count", "trim", "use Lib\\Mapping as Map", "use Exception as Exception"});
}

}  // namespace phpfqn::test
