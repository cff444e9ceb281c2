#include "cli/commands/hook.hpp"

#include "cli/project/hook_script.hpp"
#include "cli/system/files.hpp"

namespace phpfqn {

void install_hook(const CommandLine& command_line, Console& console) {
    const HookScript hook = hook_script_for(command_line);
    if (hook.is_foreign) {
        console.print(hook.line);
        console.flush();
        throw Error("another hook is installed, and was left as it is; add the line above near its top", hook.path);
    }
    create_file(hook.path, hook.text, Access::executable);
    console.note("installed " + as_line(hook.path));
}

}  // namespace phpfqn
