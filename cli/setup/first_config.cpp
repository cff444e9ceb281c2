#include "cli/setup/first_config.hpp"

#include "cli/options/styles.hpp"
#include "cli/setup/habits.hpp"
#include "cli/system/paths.hpp"
#include "cli/workspace/workspace.hpp"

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

/// The style of the project's formatter or framework.
std::string usual_style_of(const Package& package, std::vector<std::string>& reasons) {
    for (const Framework& framework : all_frameworks()) {
        if (const auto style = framework.style_file ? style_in(*framework.style_file, package) : std::nullopt) {
            std::string known = is_one_of(*style, style_names()) ? *style : "none";
            reasons.push_back(fmt::format("where the code shows no habit, it follows the style {}, for {}", known,
                                          framework.style_file->name));
            return known;
        }
        if (const auto requirement = package.requirement_for(framework); requirement && framework.style) {
            reasons.push_back(fmt::format("where the code shows no habit, it follows the style {}, for {} in {}",
                                          *framework.style, *requirement, composer_name));
            return std::string(*framework.style);
        }
    }
    return "none";
}

/// The options of the command line, and those that the project's packages call for.
Layer given_options(Layer layer, const Package& package, std::vector<std::string>& reasons) {
    for (const Framework& framework : all_frameworks()) {
        for (const Preset& preset : package.requirement_for(framework) ? framework.presets : std::vector<Preset>{}) {
            add_preset(preset, layer, reasons);
        }
    }
    return layer;
}

void warn_of(std::span<const Formatter> formatters, Mode mode, FirstConfig& config) {
    for (const Formatter& formatter : formatters) {
        for (const std::string& rule : formatter.unread) {
            config.diagnostics.push_back(
                warning(Code::incomplete_input,
                        fmt::format("cannot read {}; if that leaves files out, add them to exclude", rule)));
        }
        if (formatter.shortens_names && mode == Mode::qualify) {
            config.diagnostics.push_back(warning(
                Code::idle_option,
                fmt::format("the rules of {} shorten names, and would undo the mode qualify; --mode shorten fits them",
                            formatter.file)));
        }
    }
}

/// Walks as a run will, to find what should be left out and learn the style of the rest. Returns all options.
Layer survey(const CommandLine& typed, const std::string& root, const Package& package, FirstConfig& config) {
    Layer layer = given_options(typed.layer, package, config.reasons);
    CommandLine command_line{layer, settings_of(std::array<const Layer*, 1>{&layer}), {}};
    Settings& settings = command_line.settings;
    settings.config.reset();
    settings.changed.reset();
    settings.staged = false;
    settings.root = root;
    std::ranges::transform(config.covered, std::back_inserter(command_line.paths),
                           [&root](const std::string& path) { return real_path(path, root); });
    Workspace workspace(command_line, [](std::size_t /*seen*/) {});
    std::vector<InputFile> files = workspace.find_inputs();
    std::erase_if(files, std::mem_fn(&InputFile::is_excluded));
    const std::vector<Formatter> formatters = formatters_of(package);
    config.left_out =
        leave_out(files, root, package, formatters, typed.paths.empty() ? Coverage::as_formatters : Coverage::as_named);
    config.file_count = files.size();
    Project& project = workspace.main_project();
    const SymbolIndex& index = workspace.index_project(project, files, {});
    if (std::ranges::count(layer, &option_named("style"), &Assignment::option) == 0) {
        const std::string usual_style = usual_style_of(package, config.reasons);
        LearnedStyle style = learn_style(files, index, layer, usual_style);
        std::ranges::move(style.layer, std::back_inserter(layer));
        std::ranges::move(style.evidence, std::back_inserter(config.reasons));
    }
    config.diagnostics = workspace.take_diagnostics();
    FirstRun first_run = try_first_run(files, &index, layer);
    config.changing_count = first_run.changing_count;
    std::ranges::move(first_run.errors, std::back_inserter(config.diagnostics));
    if (files.empty()) {
        config.diagnostics.push_back(
            warning(Code::incomplete_input, "no PHP file is covered; check paths and exclude"));
    }
    warn_of(formatters, settings.rewrite.mode, config);
    return layer;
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
    const Layer layer = survey(command_line, root, package, config);
    std::vector<std::string> exclude = settings.exclude;
    std::ranges::transform(config.left_out, std::back_inserter(exclude), &LeftOut::pattern);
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
