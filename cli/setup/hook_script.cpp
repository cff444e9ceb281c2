#include "cli/setup/hook_script.hpp"

#include <sstream>

#include "cli/project/git.hpp"
#include "cli/project/project.hpp"
#include "cli/system/environment.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

// A hook is this head, a line for each subproject, and then two lines for the whole repository if it covers that.
constexpr std::string_view hook_head = "#!/bin/sh\n# Written by phpfqn --install-hook.\n";
constexpr std::string_view subproject_start = "[ ! -d ";
constexpr std::string_view subproject_end = ") || exit";

/// The real path of this program, or of Composer's stand-in for it.
std::string own_path() {
    const std::string path = program_path();
    const std::string stand_in = join_path(path.substr(0, path.rfind("/phpfqn/phpfqn/bin/")), "bin/phpfqn");
    return exists(stand_in) ? stand_in : path;
}

/// The project of the current folder, or its Composer package where there is no phpfqn.toml.
std::string folder_to_cover(const Settings& settings, const std::string& top) {
    const std::optional<std::string> configured = find_upwards(current_folder(), config_name);
    const std::string folder = configured.value_or(find_upwards(current_folder(), composer_name).value_or(top));
    const bool is_package_of_top = !configured && exists(join_path(top, composer_name));
    return path_below(top, folder) && !is_package_of_top && !settings.root ? folder : top;
}

/// Writes the commands that run in one folder of the work tree.
class CommandWriter {
public:
    CommandWriter(std::string top, std::string folder) : top_(std::move(top)), folder_(std::move(folder)) {}

    /// A relative path holds in every clone.
    [[nodiscard]] std::string portable(const std::string& path) const {
        return path_below(top_, path) ? "./" + path_from(folder_, path) : path;
    }

    /// A linked work tree may have no `vendor`, and a shared hook may run on another machine.
    [[nodiscard]] std::string search_for(const std::string& program) const {
        const std::string absolute = portable(program) == program ? "" : ' ' + shell_word(program);
        return fmt::format(R"(for phpfqn in {}{} phpfqn; do [ -x "$phpfqn" ] && break; done)",
                           shell_word(portable(program)), absolute);
    }

    /// The hook gets the options and paths that were given beside `--install-hook`.
    [[nodiscard]] std::string arguments(const CommandLine& command_line) const {
        const Settings& settings = command_line.settings;
        std::string text =
            (settings.check || settings.statistics) && !settings.in_place ? "--staged" : "--staged --in-place";
        for (const auto& [option, values] : command_line.layer) {
            for (const std::string& value : option->role == OptionRole::setup ? Values{} : values) {
                text +=
                    ' ' + shell_option(*option, option->role == OptionRole::path ? portable(real_path(value)) : value);
            }
        }
        for (const std::string& path : command_line.paths) {
            text += ' ' + shell_word(portable(real_path(path)));
        }
        const bool is_bounded =
            !command_line.paths.empty() || folder_ == top_ || exists(join_path(folder_, config_name));
        return is_bounded ? text : text + " .";
    }

private:
    std::string top_;
    std::string folder_;
};

struct Sections {
    std::vector<std::string> subprojects;
    std::string whole;
};

/// Nothing if the hook is not ours, or was edited.
std::optional<Sections> read_hook(const std::string& path) {
    if (!exists(path)) {
        return Sections{};
    }
    const std::string text = is_plain_file(path) ? read_text_file(path) : "";
    if (!text.starts_with(hook_head) || !text.ends_with('\n')) {
        return std::nullopt;
    }
    Sections sections;
    std::istringstream lines(text.substr(hook_head.size()));
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with(subproject_start) && line.ends_with(subproject_end)) {
            sections.subprojects.push_back(line + '\n');
        } else {
            sections.whole += line + '\n';
        }
    }
    const bool is_intact =
        sections.whole.starts_with("for phpfqn in ") && std::ranges::count(sections.whole, '\n') == 2;
    return sections.whole.empty() || is_intact ? std::optional(sections) : std::nullopt;
}

/// husky 9 points git at a folder that it generates, whose hooks run those in the folder above.
bool is_generated_by_husky(const std::string& folder) {
    return name_of(folder) == "_" && (exists(join_path(folder, "h")) || name_of(parent_of(folder)) == ".husky");
}

}  // namespace

HookScript hook_script_for(const CommandLine& command_line) {
    const Repository repository = Repository::current();
    const std::string& top = repository.top();
    const std::string folder = folder_to_cover(command_line.settings, top);
    const CommandWriter writer(top, folder);
    const std::string program = own_path();
    const std::string arguments = writer.arguments(command_line);
    const std::string place = shell_word("./" + path_from(top, folder));
    const std::string call = fmt::format("{} {}", shell_word(writer.portable(program)), arguments);

    const std::string hooks = repository.hooks_folder();
    const bool is_husky = is_generated_by_husky(hooks);
    HookScript hook{.path = relative_to_current(join_path(is_husky ? parent_of(hooks) : hooks, "pre-commit")),
                    .line = (folder == top ? call : fmt::format("(cd {} && {})", place, call)) + " || exit\n"};
    std::optional<Sections> sections = is_husky ? std::nullopt : read_hook(hook.path);
    if (!sections) {
        return hook;
    }
    if (folder == top) {
        sections->whole = fmt::format("{}\nexec \"$phpfqn\" {}\n", writer.search_for(program), arguments);
    } else {
        const std::string start = fmt::format("{}{} ] || (cd {} || exit; ", subproject_start, place, place);
        std::erase_if(sections->subprojects, [&start](const std::string& line) { return line.starts_with(start); });
        sections->subprojects.push_back(
            fmt::format("{}{}; exec \"$phpfqn\" {}{}\n", start, writer.search_for(program), arguments, subproject_end));
    }
    hook.text = fmt::format("{}{}{}", hook_head, fmt::join(sections->subprojects, ""), sections->whole);
    hook.coverage = folder == top ? "" : path_from(top, folder);
    hook.covers_all = !sections->whole.empty();
    return hook;
}

}  // namespace phpfqn
