// Picks the command, and turns what it throws into a message and a status.
#include "cli/commands/hook.hpp"
#include "cli/commands/init.hpp"
#include "cli/commands/move.hpp"
#include "cli/commands/run.hpp"
#include "cli/options/manual.hpp"
#include "cli/server/server.hpp"
#include "cli/system/environment.hpp"

namespace phpfqn {
namespace {

ExitStatus dispatch(const CommandLine& command_line, Console& console) {
    const Settings& settings = command_line.settings;
    console.follow(settings);
    if (!command_line.reply.empty()) {
        console.print(command_line.reply);
    } else if (settings.manual) {
        console.print(man_page());
    } else if (settings.completions) {
        console.print(completions_for(*settings.completions));
    } else if (settings.server) {
        return serve(command_line);
    } else if (settings.recover) {
        recover_move(command_line, *settings.recover, console);
    } else if (settings.asks_for_move()) {
        return run_move(command_line, console);
    } else if (!settings.init && !settings.install_hook) {
        return run_on_files(command_line, console);
    } else {
        if (settings.init) {
            write_first_config(command_line, console);
        }
        if (settings.install_hook) {
            install_hook(command_line, console);
        }
    }
    return ExitStatus::clean;
}

ExitStatus run(std::span<const std::string> arguments) {
    Console console;
    try {
        const ExitStatus status = dispatch(read_command_line(arguments), console);
        console.flush();
        return status;
    } catch (const Error& error) {
        console.report_fatal(error.diagnostic());
    } catch (const std::exception& error) {
        console.report_fatal({.message = error.what()});
    }
    return ExitStatus::error;
}

}  // namespace
}  // namespace phpfqn

int main(int argc, char** argv) {
    return static_cast<int>(phpfqn::run(phpfqn::start_process({argv, static_cast<std::size_t>(argc)})));
}
