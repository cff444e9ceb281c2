#include "cli/setup/hook_script.hpp"

#include <regex>
#include <sstream>

#include "cli/project/git.hpp"
#include "cli/project/projects.hpp"
#include "cli/setup/command_writer.hpp"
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

/// The project of the current folder, or its Composer package where there is no phpfqn.toml.
std::string folder_to_cover(const Settings& settings, const std::string& top) {
    const std::optional<std::string> configured = find_upwards(current_folder(), config_name);
    const std::string folder = configured.value_or(find_package_folder(current_folder()).value_or(top));
    const bool is_package_of_top = !configured && manifest_in(top);
    return path_below(top, folder) && !is_package_of_top && !settings.root ? folder : top;
}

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
        hook.is_in_place = is_plain_file(hook.path) && has(read_text_file(hook.path), "phpfqn");
        return hook;
    }
    if (hooks.is_shared) {
        // What an earlier release wrote here runs in every repository, and does not say which one it was meant for.
        sections->whole.clear();
        std::erase_if(sections->conditional, [](const std::string& line) { return line.starts_with("[ ! -d "); });
    }
    hook.is_in_place = !sections->whole.empty();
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
            hook.is_in_place = true;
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
