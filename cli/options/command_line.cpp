#include "cli/options/command_line.hpp"

#include <CLI/CLI.hpp>

#include "cli/options/manual.hpp"
#include "cli/system/error.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/wildcards.hpp"
#include "resolver/suggestions.hpp"

namespace phpfqn {
namespace {

CLI::Option* add_to(CLI::App& app, const Option& option) {
    const std::string names =
        option.letter == '\0' ? fmt::format("--{}", option.name) : fmt::format("-{},--{}", option.letter, option.name);
    if (option.arity == Arity::flag) {
        return app.add_flag(names);
    }
    CLI::Option* const added = app.add_option(names)->expected(1)->allow_extra_args(false)->take_all();
    return option.arity == Arity::list ? added->delimiter(',') : added;
}

Values values_of(const Option& option, const CLI::Option& parsed) {
    if (option.arity != Arity::flag) {
        Values values = parsed.results();
        if (option.nature == Nature::path || option.nature == Nature::pattern) {
            std::ranges::transform(values, values.begin(), with_slashes);
        }
        return values;
    }
    const std::string& value = parsed.results().back();
    if (!is_one_of(value, words("true", "false"))) {
        throw Error(fmt::format("'{}' is neither true nor false", value));
    }
    return {value};
}

[[noreturn]] void refuse_unknown(std::string_view argument) {
    argument = argument.substr(0, argument.find('='));
    if (!argument.starts_with("--")) {
        throw Error(
            fmt::format("unknown option '{}'; see --help. A path with a leading dash goes after '--'", argument));
    }
    const std::string_view typed = argument.substr(2);
    std::vector<std::string_view> names{"help", "version"};
    for (const Option& option : all_options()) {
        if (option.reach != Reach::config) {
            names.push_back(option.name);
        } else if (option.name == typed) {
            throw Error(fmt::format("'{}' can only be set in phpfqn.toml", typed));
        }
    }
    const auto longer = std::ranges::find_if(names, [typed](std::string_view each) { return has(each, typed); });
    const std::string_view name = longer != names.end() ? *longer : nearest(typed, names);
    const bool is_typo = longer != names.end() || edit_distance(typed, name) * 3 <= name.size() + 2;
    throw Error(fmt::format("unknown option '{}'; {}", argument,
                            is_typo ? fmt::format("did you mean '--{}'?", name) : "see --help"));
}

void check_combination(const CommandLine& command_line) {
    const Settings& settings = command_line.settings;
    const bool reads_stdin = command_line.reads_stdin();
    const auto refuse_if = [](bool is_wrong, const char* message) {
        if (is_wrong) {
            throw Error(message);
        }
    };
    refuse_if(settings.list && (settings.in_place || settings.diff || settings.check),
              "--list cannot be combined with --in-place, --diff or --check");
    refuse_if(settings.list && settings.format > Format::json, "--list takes only the formats text and json");
    refuse_if(settings.diff && settings.format != Format::text,
              "--diff cannot share standard output with a report format");
    refuse_if(reads_stdin && command_line.paths.size() > 1, "'-' cannot be combined with other paths");
    refuse_if(reads_stdin && (settings.in_place || settings.staged),
              "'-' cannot be combined with --in-place or --staged");
    refuse_if(!reads_stdin && !settings.stdin_filename.empty(), "--stdin-filename needs '-' as the path");
}

}  // namespace

CommandLine read_command_line(std::span<const std::string> arguments) {
    CommandLine result;
    // Paths after `--` bypass CLI11, which would take `[a,b]` for a list.
    const auto dashes = std::ranges::find_if(arguments, [](std::string_view each) { return each == "--"; });
    CLI::App app;
    app.set_help_flag();
    app.allow_extras();
    const CLI::Option* const help = app.add_flag("-h,--help");
    const CLI::Option* const version = app.add_flag("--version");
    std::vector<std::pair<const Option*, const CLI::Option*>> parsed;
    for (const Option& option : all_options()) {
        if (option.reach != Reach::config) {
            parsed.emplace_back(&option, add_to(app, option));
        }
    }
    try {
        // CLI11 takes them last first, without the name of the program.
        app.parse(std::vector<std::string>(std::make_reverse_iterator(dashes), std::prev(arguments.rend())));
    } catch (const CLI::ParseError& error) {
        throw Error(fmt::format("{}; see --help", error.what()));
    }
    if (help->count() + version->count() > 0) {
        result.reply = help->count() > 0 ? help_text() : fmt::format("phpfqn {}\n", program_version());
        return result;
    }
    std::vector<std::string> paths = app.remaining();
    for (const std::string& path : paths) {
        if (path.size() > 1 && path.starts_with('-')) {
            refuse_unknown(path);
        }
    }
    paths.insert(paths.end(), dashes == arguments.end() ? dashes : dashes + 1, arguments.end());
    for (const std::string& path : paths) {
        std::ranges::move(expand_argument(path), std::back_inserter(result.paths));
    }
    for (const auto& [option, found] : parsed) {
        try {
            if (found->count() > 0) {
                result.layer.push_back({option, values_of(*option, *found)});
                option->set(result.settings, result.layer.back().values);
            }
        } catch (const Error& error) {
            throw Error(fmt::format("--{}: {}", option->name, error.what()));
        }
    }
    check_combination(result);
    return result;
}

}  // namespace phpfqn
