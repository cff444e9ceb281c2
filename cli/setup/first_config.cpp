#include "cli/setup/first_config.hpp"

#include <regex>

#include "cli/options/styles.hpp"
#include "cli/project/input_files.hpp"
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

/// What its ClassExistsMock declares.
constexpr auto mocked_tests = words("class_exists", "interface_exists", "trait_exists", "enum_exists");

std::vector<std::string> functions_to_keep(const Package& package, std::vector<std::string> keep) {
    const bool has_bridge = package.needs("symfony/phpunit-bridge");
    if (has_bridge || package.needs("php-mock/")) {
        keep.insert(keep.end(), mocked_functions.begin(), mocked_functions.end());
    }
    if (has_bridge) {
        keep.insert(keep.end(), mocked_tests.begin(), mocked_tests.end());
    }
    // The extractor of symfony/translation 5 finds the messages in `t('...')`, and not in the qualified call.
    if (package.needs("symfony/translation") || package.needs("symfony/symfony")) {
        keep.emplace_back(R"(Symfony\Component\Translation\t)");
    }
    return keep;
}

constexpr auto laravel_aliases =
    words("App", "Arr", "Artisan", "Auth", "Benchmark", "Blade", "Broadcast", "Bus", "Cache", "Concurrency", "Config",
          "Context", "Cookie", "Crypt", "Date", "DB", "Eloquent", "Event", "File", "Gate", "Hash", "Http", "Js", "Lang",
          "Log", "Mail", "Notification", "Number", "Password", "Process", "Queue", "RateLimiter", "Redirect", "Redis",
          "Request", "Response", "Route", "Schedule", "Schema", "Session", "Storage", "Str", "Uri", "URL", "Validator",
          "View", "Vite");

/// Adds the options that the project's formatter and framework call for, unless the user gave them.
void add_options_for(const Package& package, Layer& layer, std::vector<std::string>& reasons) {
    const auto add = [&](std::string_view option, const Values& values, std::string_view reason) {
        const auto given = std::ranges::find(layer, &option_named(option), &Assignment::option);
        if (option_named(option).arity == Arity::repeated) {
            Values& all =
                (given == layer.end() ? layer.emplace_back(Assignment{&option_named(option), {}}) : *given).values;
            all.insert(all.end(), values.begin(), values.end());
            reasons.push_back(fmt::format("it fills {} with {}", option, reason));
        } else if (given == layer.end()) {
            layer.push_back({&option_named(option), values});
            reasons.push_back(fmt::format("it sets {} to {}, for {}", option, fmt::join(values, ","), reason));
        }
    };
    if (const std::optional<std::string> preset = pint_preset_of(package)) {
        const std::string style = *preset == "psr12" ? "per" : *preset;
        add("style", {is_one_of(style, style_names()) ? style : "none"}, "pint.json");
    }
    // Formatters and standards first, and Drupal before the Symfony that it is built on.
    static constexpr auto styles =
        std::to_array<std::pair<std::string_view, std::string_view>>({{"laravel/pint", "laravel"},
                                                                      {"doctrine/coding-standard", "doctrine"},
                                                                      {"drupal/", "drupal"},
                                                                      {"laravel/framework", "laravel"},
                                                                      {"symfony/framework-bundle", "symfony"},
                                                                      {"symfony/symfony", "symfony"}});
    for (const auto& [required, style] : styles) {
        if (package.needs(required)) {
            add("style", {std::string(style)}, fmt::format("{} in composer.json", required));
        }
    }
    if (package.needs("laravel/framework")) {
        Values known{"Facades\\*"};
        std::ranges::transform(laravel_aliases, std::back_inserter(known),
                               [](std::string_view alias) { return fmt::format("\\{}", alias); });
        add("known", known, "Laravel's aliases and real-time facades");
    }
    if (package.needs("magento/")) {
        add("known", {"*Factory", "*\\Proxy", "*\\Interceptor", "*Extension", "*ExtensionInterface", "*SearchResults"},
            "Magento's generated classes");
        add("kinds", {"class", "function", "constant"}, "Magento, which reads docblocks at run time");
        add("keep-unused", {"true"}, "Magento");
    }
    if (package.needs("netresearch/jsonmapper") || package.needs("apimatic/jsonmapper")) {
        add("kinds", {"class", "function", "constant"}, "JsonMapper, which reads docblocks without imports");
    }
}

/// The highest folder of fixtures or generated code on a relative path.
std::optional<std::string> folder_to_leave_out(std::string_view path) {
    static constexpr auto names =
        words("fixture", "fixtures", "__fixtures__", "_files", "testdata", "__snapshots__", "generated", "_generated",
              "__generated__", "bootstrap/cache", "storage/framework", "var/cache");
    for (std::size_t slash = path.find('/'); slash != std::string_view::npos; slash = path.find('/', slash + 1)) {
        const std::string folder = '/' + std::string(path.substr(0, slash));
        if (std::ranges::any_of(names, [&folder](std::string_view name) {
                return ends_with_ignoring_case(folder, '/' + std::string(name));
            })) {
            return folder + '/';
        }
    }
    return std::nullopt;
}

/// Walks as a run will, to count what is covered and find what should not be.
void survey(CommandLine command_line, const std::string& root, FirstConfig& config) {
    command_line.settings.config.reset();
    command_line.settings.root = root;
    DiagnosticLog log;
    Projects projects(command_line, log);
    Walker walker;
    std::vector<std::string> starts;
    std::ranges::transform(config.covered, std::back_inserter(starts),
                           [&root](const std::string& path) { return real_path(path, root); });
    for (const InputFile& input : input_files_in(starts, projects, walker, log)) {
        const std::optional<std::string> folder = folder_to_leave_out(path_from(root, input.path));
        ++(folder ? config.left_out[*folder] : config.file_count);
    }
    config.diagnostics = log.take();
}

/// The options that were given beside `--init`, but for those that the file has anyway.
std::string chosen_options(const Layer& layer, const std::string& root, std::span<const Option* const> written) {
    std::string text;
    for (auto [option, values] : layer) {
        if (option->scope < OptionScope::project || option->role == OptionRole::one_run ||
            std::ranges::count(written, option) > 0) {
            continue;
        }
        for (std::string& value : values) {
            value = option->role == OptionRole::path ? path_from(root, real_path(value)) : value;
        }
        text += config_line({option, values});
    }
    return text.empty() ? text : '\n' + text;
}

}  // namespace

FirstConfig first_config_for(const CommandLine& command_line) {
    const Settings& settings = command_line.settings;
    const std::string root =
        settings.root ? real_path(*settings.root) : find_root(current_folder()).value_or(current_folder());
    const std::string path = settings.config.value_or(relative_to_current(join_path(root, config_name)));
    if (exists(path)) {
        throw Error("the file exists already, and was left as it is", path);
    }
    const std::string folder = package_folder(root);
    const Package package = read_package(folder).value_or(Package{.folder = folder});
    FirstConfig config{.path = path};
    for (const std::string& each : command_line.paths.empty() ? std::vector{folder} : command_line.paths) {
        config.covered.push_back(path_from(root, real_path(each)));
    }
    survey(command_line, root, config);
    Layer layer = command_line.layer;
    add_options_for(package, layer, config.reasons);
    std::vector<std::string> exclude = settings.exclude;
    for (const auto& [left_out, count] : config.left_out) {
        exclude.push_back(std::regex_replace(left_out, std::regex(R"([*?[\\])"), R"(\$&)"));
    }
    config.text = fmt::format(
        R"(# The keys are the long options of `phpfqn --help`. The command line wins.

# What to work on when no path is given.
paths = {}

# What to leave as it is, written as in .gitignore: fixtures and generated code.
exclude = {}

# qualify: write every name in full. normalize: clean and sort imports. shorten: turn names into imports.
mode = "{}"

# Functions and constants that keep their spelling, because tests mock them or a tool searches for them.
keep = {}
{}
# Other options for some paths:
# [[override]]
# paths = ["tests/"]
# mode = "normalize"
)",
        toml_list(config.covered), toml_list(exclude), name_of(settings.rewrite.mode),
        toml_list(functions_to_keep(package, settings.rewrite.resolve.keep)),
        chosen_options(layer, root,
                       std::array{&option_named("exclude"), &option_named("mode"), &option_named("keep")}));
    return config;
}

}  // namespace phpfqn
