#include "cli/setup/merge_driver.hpp"

#include <boost/algorithm/string/replace.hpp>

#include "cli/project/git.hpp"
#include "cli/project/projects.hpp"
#include "cli/setup/command_writer.hpp"
#include "cli/system/environment.hpp"

namespace phpfqn {
namespace {

constexpr std::string_view attributes_name = "phpfqn-attributes";

/// After any status but the driver's own two, `%A` is as it was, and git merges it as text. Only git 2.44 and later
/// take an algorithm, and an older one exits with 129.
std::string driver_command(const std::string& top) {
    const std::string search = boost::replace_all_copy(CommandWriter(top, top).search_for(own_paths()), "%", "%%");
    return fmt::format(
        R"({}; "$phpfqn" --merge-driver -- %O %A %B %L %P %S %X %Y; case $? in 0) exit 0;; 3) exit 1;; esac; )"
        R"(set -- --marker-size=%L -L ours -L base -L theirs %A %O %B; git merge-file --diff-algorithm=histogram "$@" 2>/dev/null; )"
        R"(case $? in 0) exit 0;; 129) git merge-file "$@" && exit 0;; esac; exit 1)",
        search);
}

/// The file is read in place of the user's own, so it repeats that. Its later lines win, as the project's do.
std::string attributes_text(const Settings& settings, const std::string& users_file) {
    std::string text = "# Written by phpfqn --install-merge-driver.\n";
    for (const std::string& ending : std::set(settings.extensions.begin(), settings.extensions.end())) {
        text += fmt::format("*.{} merge=phpfqn\n", ending);
    }
    return exists(users_file) ? fmt::format("{}\n# A copy of {}:\n{}", text, users_file, read_text_file(users_file))
                              : text;
}

}  // namespace

bool set_merge_driver(const CommandLine& command_line) {
    const Repository repository = Repository::current();
    Walker walker;
    DiagnosticLog log;
    Projects projects(command_line, walker, log);
    const Settings& settings = projects.of_folder(current_folder()).settings();

    // `info/attributes` would override the project's own `merge=union`, and this setting does not.
    const std::string key = "core.attributesFile";
    const std::string path = join_path(repository.common_folder(), fmt::format("info/{}", attributes_name));
    std::vector<std::string> files = repository.settings(key);
    const bool is_chosen = !files.empty() && files.back() == path;
    std::erase_if(files, [](const std::string& each) { return name_of(each) == attributes_name; });
    const std::string usual =
        environment_variable("XDG_CONFIG_HOME").value_or(home_folder().value_or("") + "/.config") + "/git/attributes";
    const std::string attributes =
        attributes_text(settings, real_path(files.empty() ? usual : files.back(), repository.top()));
    const std::string command = driver_command(repository.top());
    if (is_chosen && exists(path) && read_text_file(path) == attributes &&
        repository.settings("merge.phpfqn.driver") == std::vector{command}) {
        return false;
    }
    repository.configure({"merge.phpfqn.driver", command});
    create_file(path, attributes, Access::ordinary);
    repository.configure({"--replace-all", key, path, fmt::format("{}$", attributes_name)});
    return true;
}

}  // namespace phpfqn
