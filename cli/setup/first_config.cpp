#include "cli/setup/first_config.hpp"

#include <regex>

#include "cli/options/styles.hpp"
#include "cli/project/input_files.hpp"
#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

/// In a repository with several parts, the PHP one may be a subfolder.
std::string package_folder(const std::string& root) {
    const std::string nearest = find_package_folder(current_folder()).value_or(root);
    return manifest_in(root) || !path_below(root, nearest) ? root : nearest;
}

/// An option that adds up gains the values. Any other is set only if it has none yet.
void add_preset(const Preset& preset, Layer& layer, std::vector<std::string>& reasons) {
    const auto& [name, values] = preset.setting;
    const Option& option = option_named(name);
    const auto given = std::ranges::find(layer, &option, &Assignment::option);
    if (option.arity == Arity::repeated) {
        Assignment& all = given == layer.end() ? layer.emplace_back(Assignment{&option, {}}) : *given;
        std::ranges::copy(values, std::back_inserter(all.values));
        reasons.push_back(fmt::format("it fills {} with {}", name, preset.reason));
    } else if (given == layer.end()) {
        layer.push_back({&option, values});
        reasons.push_back(fmt::format("it sets {} to {}, for {}", name, fmt::join(values, ","), preset.reason));
    }
}

/// Adds the options that the project's formatter and framework call for, unless the user gave them.
void add_options_for(const Package& package, Layer& layer, std::vector<std::string>& reasons) {
    for (const Framework& framework : all_frameworks()) {
        if (const auto style = framework.style_file ? style_in(*framework.style_file, package) : std::nullopt) {
            const std::string known_style = is_one_of(*style, style_names()) ? *style : "none";
            add_preset({{"style", {known_style}}, framework.style_file->name}, layer, reasons);
        }
        const std::optional<std::string_view> requirement = package.requirement_for(framework);
        if (!requirement) {
            continue;
        }
        if (framework.style) {
            const std::string reason = fmt::format("{} in {}", *requirement, composer_name);
            add_preset({{"style", {std::string(*framework.style)}}, reason}, layer, reasons);
        }
        for (const Preset& preset : framework.presets) {
            add_preset(preset, layer, reasons);
        }
    }
}

std::vector<std::string_view> folders_to_leave_out() {
    std::vector<std::string_view> names{"fixture",       "fixtures",  "__fixtures__", "_files",       "testdata",
                                        "__snapshots__", "generated", "_generated",   "__generated__"};
    for (const Framework& framework : all_frameworks()) {
        std::ranges::copy(framework.generated_folders, std::back_inserter(names));
    }
    return names;
}

/// The highest folder of fixtures or generated code on a relative path.
std::optional<std::string> folder_to_leave_out(std::string_view path) {
    static const std::vector<std::string_view> names = folders_to_leave_out();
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
    Walker walker;
    Projects projects(command_line, walker, log);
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
        if (option->scope == OptionScope::command_line || option->scope == OptionScope::action ||
            option->role == OptionRole::one_run || std::ranges::count(written, option) > 0) {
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
# none: change nothing, for a project that only wants unknown names found.
mode = "{}"

# Functions and constants that keep their spelling, beside those that known mocks and extractors need.
keep = {}
{}
# Other options for some paths:
# [[override]]
# paths = ["tests/"]
# mode = "normalize"
)",
        toml_list(config.covered), toml_list(exclude), name_of(settings.rewrite.mode),
        toml_list(settings.rewrite.resolve.keep),
        chosen_options(layer, root,
                       std::array{&option_named("exclude"), &option_named("mode"), &option_named("keep")}));
    return config;
}

}  // namespace phpfqn
