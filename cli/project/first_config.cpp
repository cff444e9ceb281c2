#include "cli/project/first_config.hpp"

#include "cli/project/project.hpp"
#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

/// What Symfony's ClockMock and DnsMock declare in a namespace while tests run.
constexpr auto mocked_functions = words("time", "microtime", "hrtime", "sleep", "usleep", "date", "gmdate", "strtotime",
                                        "checkdnsrr", "dns_check_record", "dns_get_mx", "dns_get_record", "getmxrr",
                                        "gethostbyaddr", "gethostbyname", "gethostbynamel");

/// In a repository with several parts, the PHP one may be a subfolder.
std::string package_folder(const std::string& root) {
    const std::string nearest = find_upwards(current_folder(), "composer.json").value_or(root);
    return exists(join_path(root, "composer.json")) || !path_below(root, nearest) ? root : nearest;
}

std::vector<std::string> autoload_paths(const Package& package, const std::string& root) {
    std::vector<std::string> listed;
    for (const Autoload& each : package.autoloads) {
        listed.push_back(real_path(each.path.substr(0, each.path.find('*'))));
    }
    std::ranges::sort(listed);
    std::vector<std::string> kept;
    std::vector<std::string> paths;
    for (const std::string& path : listed) {
        const std::optional<std::string_view> inside = path_below(root, path);
        const auto covers_it = [&path](const std::string& folder) { return path_below(folder, path).has_value(); };
        if (inside && !path_below(join_path(package.folder, "vendor"), path) && exists(path) &&
            std::ranges::none_of(kept, covers_it)) {
            kept.push_back(path);
            paths.emplace_back(inside->empty() ? "." : *inside);
        }
    }
    return paths.empty() ? std::vector<std::string>{"."} : paths;
}

bool mocks_functions(const Package& package) {
    return std::ranges::any_of(package.requirements, [](std::string_view name) {
        return name == "symfony/phpunit-bridge" || name.starts_with("php-mock/");
    });
}

/// The options that were given beside `--init`, but for those that the file has anyway.
std::string chosen_options(const Layer& layer, const std::string& root, std::span<const Option* const> written) {
    std::string text;
    for (auto [option, values] : layer) {
        if (option->reach < Reach::project || option->nature == Nature::one_run ||
            std::ranges::count(written, option) > 0) {
            continue;
        }
        for (std::string& value : values) {
            value = option->nature == Nature::path ? path_from(root, real_path(value)) : value;
        }
        text += config_line({option, values});
    }
    return text.empty() ? text : '\n' + text;
}

}  // namespace

FirstConfig first_config_for(const CommandLine& command_line) {
    const Settings& settings = command_line.settings;
    const std::string root =
        settings.root.empty() ? find_root(current_folder()).value_or(current_folder()) : real_path(settings.root);
    const std::string path =
        settings.config.empty() ? relative_to_current(join_path(root, config_name)) : settings.config;
    const Package package = read_package(package_folder(root)).value_or(Package{root, {}, {}});
    std::vector<std::string> keep = settings.rewrite.resolve.keep;
    if (mocks_functions(package)) {
        keep.insert(keep.end(), mocked_functions.begin(), mocked_functions.end());
    }
    const Option& mode = option_named("mode");
    const std::string text = fmt::format(
        R"(# The keys are the long options of `phpfqn --help`. The command line wins.

# What to work on when no path is given.
paths = {}

# qualify: write every name in full. normalize: clean and sort imports. shorten: turn names into imports.
mode = "{}"

# Functions and constants that keep their spelling, because tests mock them at run time.
keep = {}
{}
# Other options for some paths:
# [[override]]
# paths = ["tests/"]
# mode = "normalize"
)",
        toml_list(autoload_paths(package, root)), mode.choices[static_cast<std::size_t>(settings.rewrite.mode)],
        toml_list(keep), chosen_options(command_line.layer, root, std::array{&mode, &option_named("keep")}));
    return {path, text};
}

}  // namespace phpfqn
