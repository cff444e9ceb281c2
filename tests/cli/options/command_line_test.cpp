#include "cli/options/command_line.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

CommandLine command_line_of(Strings arguments) {
    arguments.insert(arguments.begin(), "phpfqn");
    return read_command_line(arguments);
}

}  // namespace

TEST_CASE("a command line gives settings and paths") {
    const CommandLine read = command_line_of({"-i", "--mode=shorten", "src", "--keep", "a, b", "--keep=c", "--", "-x"});
    CHECK(read.settings.command == Command::rewrite);
    CHECK(read.settings.in_place);
    CHECK(read.settings.rewrite.mode == Mode::shorten);
    CHECK(read.settings.rewrite.resolve.keep == Strings{"a", "b", "c"});
    CHECK(read.paths == Strings{"src", "-x"});
    CHECK_FALSE(read.reads_stdin());
    CHECK(command_line_of({"-"}).reads_stdin());
    CHECK(command_line_of({"--changed"}).settings.changed == "HEAD");
    CHECK(command_line_of({"--changed=main"}).settings.changed == "main");
}

TEST_CASE("an option selects the command") {
    CHECK(command_line_of({"--move", "A", "B"}).settings.command == Command::move);
    CHECK(command_line_of({"--server", "--stdio"}).settings.command == Command::serve);
    CHECK(command_line_of({"--init", "--install-hook"}).settings.command == Command::set_up);
    CHECK(command_line_of({"--init=false"}).settings.command == Command::rewrite);
    CHECK(command_line_of({"--nonsense", "-h"}).settings.command == Command::help);
    CHECK_THROWS_WITH(command_line_of({"--init", "--server"}),
                      "--server and --init are two commands; run them one after the other");
}

TEST_CASE("a wrong option or value is refused with a suggestion") {
    CHECK_THROWS_WITH(command_line_of({"--chekc"}), "unknown option '--chekc'; did you mean '--check'?");
    CHECK_THROWS_WITH(command_line_of({"--dry-run"}), "unknown option '--dry-run'; did you mean '--check'?");
    CHECK_THROWS_WITH(command_line_of({"--zzzzzzzz"}), "unknown option '--zzzzzzzz'; see --help");
    CHECK_THROWS_WITH(command_line_of({"--extensions=inc"}), "'extensions' can only be set in phpfqn.toml");
    CHECK_THROWS_WITH(command_line_of({"-j", "0"}), "--jobs: '0' is not a number from 1 to 1024");
    CHECK_THROWS_WITH(command_line_of({"--kind-order=class"}),
                      "--kind-order: name class, function and constant once each, or none");
    CHECK_THROWS_WITH(command_line_of({"analyse", "src"}),
                      "'analyse' is neither a path nor a command; did you mean: phpfqn --check src");
    CHECK_THROWS_WITH(command_line_of({"install-hook"}), contains("did you mean: phpfqn --install-hook"));
}

TEST_CASE("options that contradict each other are refused") {
    CHECK_THROWS_WITH(command_line_of({"--list", "--check"}), "--list cannot be combined with another action");
    CHECK_THROWS_WITH(command_line_of({"--list", "--format=sarif"}), "--list takes only the formats text and json");
    CHECK_THROWS_WITH(command_line_of({"--diff", "--format=json"}),
                      "--diff cannot share standard output with a report format");
    CHECK_THROWS_WITH(command_line_of({"--changed", "--staged"}), "--changed cannot be combined with --staged or '-'");
    CHECK_THROWS_WITH(command_line_of({"--server", "src"}), "--server takes no path and no action");
    CHECK_THROWS_WITH(command_line_of({"--move", "A", "B", "--format=json"}), "--format needs --check");
    CHECK_THROWS_WITH(command_line_of({"-", "a.php"}), "'-' cannot be combined with other paths");
    CHECK_THROWS_WITH(command_line_of({"-i", "-"}), "'-' cannot be combined with --in-place or --staged");
    CHECK_THROWS_WITH(command_line_of({"--stdin-filename=a.php"}), "--stdin-filename needs '-' as the path");
}

TEST_CASE("a command line is repeated with another action, quoted for a shell") {
    CHECK(command_with(command_line_of({"--check", "-q", "-m", "shorten", "--keep-unused", "it's here"}), "-i") ==
          R"(phpfqn -i --mode=shorten --keep-unused 'it'\''s here')");
    CHECK(command_with(command_line_of(Strings(9, "a")), "-i") == "phpfqn -i a a a a a a a a ...");
}

}  // namespace phpfqn::test
