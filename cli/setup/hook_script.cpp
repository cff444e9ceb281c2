#include "cli/setup/hook_script.hpp"

#include <regex>
#include <sstream>

#include "cli/project/git.hpp"
#include "cli/project/projects.hpp"
#include "cli/system/environment.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

// A hook is this head, a line with a condition for each subproject, and then two lines for the whole repository if it
// covers that. A hook that repositories share has only lines with a condition.
constexpr std::string_view hook_head = "#!/bin/sh\n# Written by phpfqn --install-hook.\n";
constexpr std::string_view conditional_start = "[ ! ";
constexpr std::string_view conditional_end = ") || exit";
constexpr std::string_view test_start = "[ -f ";
constexpr std::string_view test_end = " >&2; exit 0; }; ";
constexpr std::string_view hook_call = R"(exec "$phpfqn" )";

/// The paths by which a hook can start this program, the best first. The last is the one that users know.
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

/// The project of the current folder, or its Composer package where there is no phpfqn.toml.
std::string folder_to_cover(const Settings& settings, const std::string& top) {
    const std::optional<std::string> configured = find_upwards(current_folder(), config_name);
    const std::string folder = configured.value_or(find_package_folder(current_folder()).value_or(top));
    const bool is_package_of_top = !configured && manifest_in(top);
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
    [[nodiscard]] std::string search_for(std::span<const std::string> programs) const {
        std::string relative;
        std::string absolute;
        for (const std::string& program : programs) {
            relative += shell_word(portable(program)) + ' ';
            absolute += portable(program) == program ? "" : shell_word(program) + ' ';
        }
        return fmt::format(R"(for phpfqn in {}{}phpfqn; do [ -x "$phpfqn" ] && break; done)", relative, absolute);
    }

    /// The hook gets the options and paths that were given beside `--install-hook`.
    [[nodiscard]] std::string arguments(const CommandLine& command_line) const {
        const Settings& settings = command_line.settings;
        std::string text =
            (settings.check || settings.statistics) && !settings.in_place ? "--staged" : "--staged --in-place";
        for (const auto& [option, values] : command_line.layer) {
            if (option->role == OptionRole::setup) {
                continue;
            }
            for (const std::string& value : values) {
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
    std::vector<std::string> conditional;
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
        if (line.starts_with(conditional_start) && line.ends_with(conditional_end)) {
            sections.conditional.push_back(line + '\n');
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

/// The shell of Git for Windows would turn `--exclude=/build` into `--exclude=C:/Program Files/Git/build`.
std::string without_path_conversion(const Settings& settings) {
    const bool has_slash =
        std::ranges::any_of(settings.exclude, [](const std::string& each) { return has(each, '/'); });
    return has_slash ? "export MSYS_NO_PATHCONV=1; " : "";
}

/// A branch that is older than the configuration would get the default mode, so the hook does nothing there.
std::string test_for_config(const Settings& settings, const std::string& folder, const CommandWriter& writer) {
    const std::string config =
        real_path(settings.config.value_or(join_path(settings.root.value_or(folder), config_name)));
    if (!exists(config)) {
        return "";
    }
    const std::string message = fmt::format("phpfqn: skipped, since this branch has no {}", name_of(config));
    return fmt::format("{}{} ] || {{ echo {}{}", test_start, shell_word(writer.portable(config)), shell_word(message),
                       test_end);
}

/// The arguments in one of our lines, each as it is quoted there.
std::vector<std::string> arguments_in(std::string_view line) {
    const std::size_t call = line.find(hook_call);
    std::string rest(call == std::string_view::npos ? "" : line.substr(call + hook_call.size()));
    rest.resize(rest.size() - (rest.ends_with(fmt::format("{}\n", conditional_end)) ? conditional_end.size() + 1 : 0));
    const std::regex word(R"((?:'[^']*'|\\.|[^\s'\\])+)");
    return {std::sregex_token_iterator(rest.begin(), rest.end(), word), std::sregex_token_iterator()};
}

void note_changed_arguments(std::string_view old_line, std::string_view new_line, HookScript& hook) {
    const std::vector<std::string> before = arguments_in(old_line);
    const std::vector<std::string> after = arguments_in(new_line);
    if (before.empty()) {
        return;
    }
    std::ranges::copy_if(before, std::back_inserter(hook.dropped_arguments),
                         [&](const auto& each) { return !is_one_of(each, after); });
    std::ranges::copy_if(after, std::back_inserter(hook.added_arguments),
                         [&](const auto& each) { return !is_one_of(each, before); });
}

}  // namespace

HookScript hook_script_for(const CommandLine& command_line) {
    Walker walker;
    DiagnosticLog log;
    Projects(command_line, walker, log).of_folder(current_folder());  // It throws if the hook could not run.
    const Repository repository = Repository::current();
    const std::string& top = repository.top();
    const std::string folder = folder_to_cover(command_line.settings, top);
    const HooksFolder hooks = repository.hooks_folder();
    const CommandWriter writer(top, folder);
    const std::vector<std::string> programs = own_paths();
    const std::string arguments = writer.arguments(command_line);
    const std::string place = shell_word("./" + path_from(top, folder));
    const std::string preamble =
        test_for_config(command_line.settings, folder, writer) + without_path_conversion(command_line.settings);
    const std::string in_repository = hooks.is_shared
                                          ? fmt::format(R"sh([ ! "$(git rev-parse --git-common-dir)" -ef {} ] || )sh",
                                                        shell_word(repository.common_folder()))
                                          : "";

    const std::string call = fmt::format("{}{} {}", preamble, shell_word(writer.portable(programs.back())), arguments);
    const bool is_simple = folder == top && preamble.empty();
    const bool is_husky = is_generated_by_husky(hooks.path);
    HookScript hook{.path = relative_to_current(join_path(is_husky ? parent_of(hooks.path) : hooks.path, "pre-commit")),
                    .line = fmt::format("{}{} || exit\n", in_repository,
                                        is_simple ? call : fmt::format("(cd {} || exit; {})", place, call)),
                    .subproject = folder == top ? std::nullopt : std::optional(path_from(top, folder)),
                    .is_shared = hooks.is_shared};
    std::optional<Sections> sections = is_husky ? std::nullopt : read_hook(hook.path);
    if (!sections) {
        return hook;
    }
    if (hooks.is_shared) {
        // What an earlier release wrote here runs in every repository, and does not say which one it was meant for.
        sections->whole.clear();
        std::erase_if(sections->conditional, [](const std::string& line) { return line.starts_with("[ ! -d "); });
    }
    const std::string run = fmt::format("{}{}{}", preamble, hook_call, arguments);
    // On a branch that has no configuration yet, the new hook takes over the old one's test for it.
    const auto run_after = [&](std::string_view old) {
        note_changed_arguments(old, run, hook);
        const std::size_t begin = old.find(test_start);
        const std::size_t end = old.find(test_end, begin);
        const bool keeps_test = end != std::string_view::npos && !run.starts_with(test_start);
        return keeps_test ? fmt::format("{}{}{}", old.substr(begin, end - begin), test_end, run) : run;
    };
    if (folder == top && !hooks.is_shared) {
        sections->whole = fmt::format("{}\n{}\n", writer.search_for(programs), run_after(sections->whole));
    } else {
        const std::string start = fmt::format("{0}[ ! -d {1} ] || (cd {1} || exit; ", in_repository, place);
        const auto old = std::ranges::find_if(sections->conditional,
                                              [&start](const std::string& line) { return line.starts_with(start); });
        const std::string new_run = run_after(old == sections->conditional.end() ? "" : *old);
        if (old != sections->conditional.end()) {
            sections->conditional.erase(old);
        }
        sections->conditional.push_back(
            fmt::format("{}{}; {}{}\n", start, writer.search_for(programs), new_run, conditional_end));
    }
    hook.text = fmt::format("{}{}{}", hook_head, fmt::join(sections->conditional, ""), sections->whole);
    hook.covers_all = !sections->whole.empty();
    return hook;
}

}  // namespace phpfqn
