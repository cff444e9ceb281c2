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
    console.note(fmt::format("installed {}{}", hook.path, hook.coverage.empty() ? "" : " for " + hook.coverage));
    if (hook.covers_all && !hook.coverage.empty()) {
        console.note("it still covers the whole repository too; if it should not, delete it and install it again");
    }
}

}  // namespace phpfqn
