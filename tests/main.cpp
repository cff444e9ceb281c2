#define CATCH_CONFIG_RUNNER
#include "cli/system/threads.hpp"
#include "tests/catch.hpp"

int main(int argc, char** argv) {
    int failures = 0;
    // On the same kind of thread as in the tool, so the tests of deep nesting test its stack.
    phpfqn::run_on_threads(1, [&] { failures = Catch::Session().run(argc, argv); });
    return failures == 0 ? 0 : 1;
}
