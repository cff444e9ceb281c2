#include "cli/commands/git_setup.hpp"

#include "cli/setup/hook_script.hpp"
#include "cli/setup/merge_driver.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"

namespace phpfqn {

void install_hook(const CommandLine& command_line, Console& console) {
    const HookScript hook = hook_script_for(command_line);
    if (!hook.text) {
        console.print(hook.line);
        console.flush();
        throw Error("another tool's hook was left as it is; add the line above near the top of this file", hook.path);
    }
    create_file(hook.path, *hook.text, Access::executable);
    console.note(fmt::format("installed {}{}", hook.path, hook.subproject ? " for " + *hook.subproject : ""));
    if (!hook.dropped_arguments.empty()) {
        console.note(fmt::format("it no longer runs with {}", fmt::join(hook.dropped_arguments, " ")));
    }
    if (!hook.added_arguments.empty()) {
        console.note(fmt::format("it now also runs with {}", fmt::join(hook.added_arguments, " ")));
    }
    if (hook.is_shared) {
        console.note("other repositories share that file, so it runs only in those that it was installed from");
    }
    if (hook.covers_all && hook.subproject) {
        console.note("it still covers the whole repository too; if it should not, delete it and install it again");
    }
}

void install_merge_driver(const CommandLine& command_line, Console& console) {
    console.note(set_merge_driver(command_line) ? "installed the merge driver for this clone"
                                                : "the merge driver is installed already");
}

void set_up_git(const CommandLine& command_line, Console& console) {
    const auto warn_on_error = [&console](const std::function<void()>& step) {
        try {
            step();
        } catch (const Failure& error) {
            console.report(warning(Code::incomplete_input, error.what(), error.place()));
        }
    };
    if (!find_upwards(current_folder(), ".git")) {
        return;
    }
    warn_on_error([&] {
        if (set_merge_driver(command_line)) {
            console.note("installed the merge driver for this clone");
        }
    });
    warn_on_error([&] {
        const HookScript hook = hook_script_for(command_line);
        if (hook.is_in_place) {
            return;
        }
        if (!hook.text) {
            throw Error("another tool's hook was left as it is; to run phpfqn there, add: " +
                            hook.line.substr(0, hook.line.size() - 1),
                        hook.path);
        }
        install_hook(command_line, console);
    });
}

}  // namespace phpfqn
