#include "cli/project/hook_script.hpp"

#include <boost/algorithm/string/replace.hpp>

#include "cli/project/git.hpp"
#include "cli/system/environment.hpp"
#include "cli/system/error.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

constexpr std::string_view hook_head = "#!/bin/sh\n# Written by phpfqn --install-hook.\n";

std::string shell_word(const std::string& text) {
    const bool is_plain =
        !text.empty() && std::ranges::all_of(text, [](char c) { return is_word_byte(c) || has("/.-=,", c); });
    return is_plain ? text : fmt::format("'{}'", boost::replace_all_copy(text, "'", R"('\'')"));
}

/// Hooks run at the top of the work tree, and a path from there holds in every clone.
std::string path_from_top(const std::string& path, const Repository& repository) {
    const std::optional<std::string_view> inside = path_below(repository.top(), path);
    return inside ? fmt::format("./{}", *inside) : path;
}

/// The real path of this program, or of Composer's stand-in for it.
std::string own_path() {
    const std::string path = program_path();
    const std::string stand_in = join_path(path.substr(0, path.rfind("/phpfqn/phpfqn/bin/")), "bin/phpfqn");
    return exists(stand_in) ? stand_in : path;
}

/// The hook gets the options and paths that were given beside `--install-hook`.
std::string hook_arguments(const CommandLine& command_line, const Repository& repository) {
    const Settings& settings = command_line.settings;
    std::string text = settings.check && !settings.in_place ? "--staged" : "--staged --in-place";
    for (const auto& [option, values] : command_line.layer) {
        if (option->nature == Nature::setup) {
            continue;
        }
        for (std::string value : values) {
            value = option->nature == Nature::path ? path_from_top(real_path(value), repository) : value;
            const bool is_bare = option->arity == Arity::flag && value == "true";
            text += fmt::format(" --{}{}", option->name, is_bare ? "" : "=" + shell_word(value));
        }
    }
    for (const std::string& path : command_line.paths) {
        text += fmt::format(" {}", shell_word(path_from_top(real_path(path), repository)));
    }
    return text;
}

bool is_ours(const std::string& path, std::string_view fresh) {
    if (is_link(path) || is_folder(path)) {
        return false;
    }
    const std::string text = read_text_file(path);
    return text.starts_with(hook_head) && std::ranges::count(text, '\n') == std::ranges::count(fresh, '\n') &&
           text.ends_with('\n');
}

}  // namespace

HookScript hook_script_for(const CommandLine& command_line) {
    const Repository repository = Repository::current();
    const std::string program = own_path();
    const std::string from_top = shell_word(path_from_top(program, repository));
    const std::string arguments = hook_arguments(command_line, repository);
    // A linked work tree may have no `vendor`, and a shared hook may run on another machine.
    const std::string places = from_top == shell_word(program) ? from_top : from_top + ' ' + shell_word(program);
    const std::string script =
        fmt::format("{}for phpfqn in {} phpfqn; do [ -x \"$phpfqn\" ] && break; done\nexec \"$phpfqn\" {}\n", hook_head,
                    places, arguments);
    const std::string path = relative_to_current(join_path(repository.hooks_folder(), "pre-commit"));
    return {path, script, fmt::format("{} {} || exit\n", from_top, arguments), exists(path) && !is_ours(path, script)};
}

}  // namespace phpfqn
