// Picks the command, and turns what it throws into a message and a status.
#include "cli/commands/git_setup.hpp"
#include "cli/commands/init.hpp"
#include "cli/commands/merge.hpp"
#include "cli/commands/move.hpp"
#include "cli/commands/run.hpp"
#include "cli/commands/scope.hpp"
#include "cli/options/manual.hpp"
#include "cli/server/server.hpp"
#include "cli/system/environment.hpp"

namespace phpfqn {
namespace {

ExitStatus dispatch(const CommandLine& command_line, Console& console) {
    const Settings& settings = command_line.settings;
    console.follow(settings);
    switch (settings.command) {
        case Command::rewrite: return run_on_files(command_line, console);
        case Command::move: return run_move(command_line, console);
        case Command::scope: return run_scope(command_line, console);
        case Command::merge: return run_merge_driver(command_line);
        case Command::serve: return serve(command_line);
        case Command::recover: recover_move(command_line, console); break;
        case Command::man_page: console.print(man_page()); break;
        case Command::completions: console.print(completions_for(settings.shell)); break;
        case Command::help: console.print(help_text()); break;
        case Command::version: console.print(fmt::format("phpfqn {}\n", program_version())); break;
        case Command::set_up:
            if (settings.init) {
                write_first_config(command_line, console);
            }
            if (settings.install_hook) {
                install_hook(command_line, console);
            }
            if (settings.install_merge_driver) {
                install_merge_driver(command_line, console);
            }
            if (settings.setup_git) {
                set_up_git(command_line, console);
            }
            break;
    }
    return ExitStatus::clean;
}

ExitStatus run(std::span<const std::string> arguments) {
    Console console;
    try {
        const ExitStatus status = dispatch(read_command_line(arguments), console);
        console.flush();
        return status;
    } catch (const Refusal& refusal) {
        for (const Diagnostic& cause : refusal.causes()) {
            console.report_fatal(cause);
        }
    } catch (const std::exception& error) {
        console.report_fatal(diagnostic_of(error));
    }
    return ExitStatus::error;
}

}  // namespace
}  // namespace phpfqn

int main(int argc, char** argv) {
    return static_cast<int>(phpfqn::run(phpfqn::start_process({argv, static_cast<std::size_t>(argc)})));
}
