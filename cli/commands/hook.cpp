#include "cli/commands/hook.hpp"

#include "cli/setup/hook_script.hpp"
#include "cli/system/files.hpp"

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

}  // namespace phpfqn
