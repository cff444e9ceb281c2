#include "cli/commands/init.hpp"

#include "cli/setup/first_config.hpp"
#include "cli/system/files.hpp"

namespace phpfqn {

void write_first_config(const CommandLine& command_line, Console& console) {
    const FirstConfig config = first_config_for(command_line);
    for (Diagnostic each : config.diagnostics) {
        each.severity = Severity::warning;  // A folder that cannot be read is no reason to write nothing.
        console.report(each);
    }
    create_file(config.path, config.text, Access::ordinary);
    console.note(fmt::format("wrote {}, with mode {}", config.path, name_of(command_line.settings.rewrite.mode)));
    for (const std::string& reason : config.reasons) {
        console.note(reason);
    }
    console.note(fmt::format(
        "it covers {} in {}", counted(config.file_count, "PHP file"),
        config.covered == Values{"."} ? "the whole project" : fmt::to_string(fmt::join(config.covered, ", "))));
    for (const auto& [pattern, count, formatter_file] : config.left_out) {
        console.note(fmt::format("it leaves out {}, with {}{}", pattern.substr(pattern.starts_with('/') ? 1 : 0),
                                 counted(count, "PHP file"),
                                 formatter_file ? ", as " + *formatter_file + " does"
                                                : ", which its name marks as fixtures or generated code"));
    }
    console.note("always left out: vendor, hidden folders, what git ignores, and Blade templates unless blade is set");
    console.note(fmt::format("a first run would change {}", counted(config.changing_count, "file")));
}

}  // namespace phpfqn
