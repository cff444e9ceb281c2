#include <unistd.h>

#include "cli/commands/hook.hpp"
#include "cli/commands/init.hpp"
#include "cli/commands/run.hpp"
#include "cli/options/manual.hpp"
#include "cli/system/files.hpp"
#include "cli/system/signals.hpp"

namespace phpfqn {
namespace {

ExitStatus dispatch(const CommandLine& command_line, Console& console) {
    const Settings& settings = command_line.settings;
    if (!command_line.reply.empty()) {
        console.print(command_line.reply);
    } else if (settings.manual) {
        console.print(man_page());
    } else if (settings.completions) {
        console.print(completions_for(*settings.completions));
    } else if (!settings.init && !settings.install_hook) {
        return run_on_files(command_line, console);
    } else {
        if (settings.init) {
            const std::string note = write_initial_config(command_line);
            console.print_to_stderr(settings.quiet ? "" : note);
        }
        if (settings.install_hook) {
            install_hook(command_line, console);
        }
    }
    return ExitStatus::clean;
}

ExitStatus run(std::span<const char* const> arguments) {
    Console console;
    const auto fail = [&console](std::string_view place, std::string_view message) {
        console.clear_progress();
        write_all(STDERR_FILENO, complaint(place, Severity::error, message));
        return ExitStatus::error;
    };
    try {
        const ExitStatus status = dispatch(read_command_line(arguments), console);
        console.flush();
        return status;
    } catch (const Error& error) {
        return fail(error.place(), error.what());
    } catch (const std::exception& error) {
        return fail("phpfqn", error.what());
    }
}

}  // namespace
}  // namespace phpfqn

int main(int argc, char** argv) {
    phpfqn::install_signal_handlers();
    return static_cast<int>(phpfqn::run({argv, static_cast<std::size_t>(argc)}));
}
