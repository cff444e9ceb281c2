#define CATCH_CONFIG_RUNNER
#include "cli/system/environment.hpp"
#include "cli/system/threads.hpp"
#include "tests/catch.hpp"

int main(int argc, char** argv) {
    // As in the tool, a program that leaves its input unread must not end this one.
    phpfqn::start_process({argv, static_cast<std::size_t>(argc)});
    int failures = 0;
    // On the same kind of thread as in the tool, so the tests of deep nesting test its stack.
    phpfqn::run_on_threads(1, [&] { failures = Catch::Session().run(argc, argv); });
    return failures == 0 ? 0 : 1;
}
