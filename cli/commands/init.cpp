#include "cli/commands/init.hpp"

#include "cli/project/first_config.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"

namespace phpfqn {

void write_first_config(const CommandLine& command_line, Console& console) {
    const FirstConfig config = first_config_for(command_line);
    if (exists(config.path)) {
        throw Error("the file exists already, and was left as it is", config.path);
    }
    create_file(config.path, config.text, Access::ordinary);
    console.note("wrote " + as_line(config.path));
}

}  // namespace phpfqn
