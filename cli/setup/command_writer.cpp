#include "cli/setup/command_writer.hpp"

#include "cli/options/config.hpp"
#include "cli/project/composer.hpp"
#include "cli/system/environment.hpp"
#include "cli/system/paths.hpp"

namespace phpfqn {

std::vector<std::string> own_paths() {
    const std::string path = program_path();
    const std::size_t package = path.rfind("/phpfqn/phpfqn/bin/");
    if (package == std::string::npos) {
        return {path};
    }
    // The package's own launcher needs no PHP, unlike the one that Composer puts into its `bin-dir`.
    std::vector<std::string> launchers{join_path(parent_of(path), "phpfqn"),
                                       join_path(path.substr(0, package), "bin/phpfqn")};
    for (const std::string& start : {path.substr(0, package), current_folder()}) {
        const std::optional<std::string> folder = find_package_folder(start);
        const std::optional<Package> owner = folder ? read_package(*folder) : std::nullopt;
        if (owner && path_below(owner->vendor_folder, path)) {
            launchers.back() = join_path(owner->bin_folder, "phpfqn");
        }
    }
    std::erase_if(launchers, [](const std::string& each) { return !exists(each); });
    return launchers.empty() ? std::vector{path} : launchers;
}

std::string CommandWriter::portable(const std::string& path) const {
    return path_below(top_, path) ? "./" + path_from(folder_, path) : path;
}

std::string CommandWriter::search_for(std::span<const std::string> programs) const {
    std::string relative;
    std::string absolute;
    for (const std::string& program : programs) {
        relative += shell_word(portable(program)) + ' ';
        absolute += portable(program) == program ? "" : shell_word(program) + ' ';
    }
    return fmt::format(R"(for phpfqn in {}{}phpfqn; do [ -x "$phpfqn" ] && break; done)", relative, absolute);
}

std::string CommandWriter::arguments(const CommandLine& command_line) const {
    const Settings& settings = command_line.settings;
    std::string text =
        (settings.check || settings.statistics) && !settings.in_place ? "--staged" : "--staged --in-place";
    for (const auto& [option, values] : command_line.layer) {
        if (option->role == OptionRole::setup) {
            continue;
        }
        for (const std::string& value : values) {
            text += ' ' + shell_option(*option, option->role == OptionRole::path ? portable(real_path(value)) : value);
        }
    }
    for (const std::string& path : command_line.paths) {
        text += ' ' + shell_word(portable(real_path(path)));
    }
    const bool is_bounded = !command_line.paths.empty() || folder_ == top_ || exists(join_path(folder_, config_name));
    return is_bounded ? text : text + " .";
}

}  // namespace phpfqn
