#include "cli/options/command_line.hpp"

#include <CLI/CLI.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <ranges>

#include "cli/system/error.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/wildcards.hpp"
#include "resolver/index/suggestions.hpp"

namespace phpfqn {
namespace {

CLI::Option* add_to(CLI::App& app, const Option& option) {
    const std::string names =
        option.letter ? fmt::format("-{},--{}", *option.letter, option.name) : fmt::format("--{}", option.name);
    if (!option.needs_value()) {
        return app.add_flag(names);
    }
    CLI::Option* const added = app.add_option(names)
                                   ->type_size(option.arity == Arity::pairs ? 2 : 1)
                                   ->expected(1)
                                   ->allow_extra_args(false)
                                   ->take_all();
    return option.arity == Arity::list ? added->delimiter(',') : added;
}

Values values_of(const Option& option, const CLI::Option& parsed) {
    if (option.arity != Arity::flag) {
        Values values = parsed.results();
        if (option.role == OptionRole::path || option.role == OptionRole::pattern) {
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

/// Flags and commands of other tools, each with our option that does the same.
constexpr auto foreign_words = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"qualify", "--mode qualify"},
    {"normalize", "--mode normalize"},
    {"shorten", "--mode shorten"},
    {"fix", "--in-place"},
    {"write", "--in-place"},
    {"apply", "--in-place"},
    {"format", "--in-place"},
    {"process", "--in-place"},
    {"dry-run", "--check"},
    {"test", "--check"},
    {"lint", "--check"},
    {"analyse", "--check"},
    {"analyze", "--check"},
    {"dirty", "--changed"},
});

std::optional<std::string> our_word_for(std::string_view word) {
    const auto* const found = std::ranges::find(foreign_words, word, [](const auto& row) { return row.first; });
    if (found != foreign_words.end()) {
        return std::string(found->second);
    }
    const bool is_command =
        is_one_of(word, words("help", "version")) || std::ranges::any_of(all_options(), [word](const Option& each) {
            return each.name == word && (each.group == OptionGroup::actions || each.group == OptionGroup::setup);
        });
    return is_command ? std::optional(fmt::format("--{}", word)) : std::nullopt;
}

/// Refuses `phpfqn fix src`. If `fix` were taken for a missing file, the run would go on with the wrong action.
void refuse_command_word(const std::string& first_path, std::span<const std::string> arguments) {
    std::optional<std::string> ours = our_word_for(first_path);
    if (!ours || exists(first_path)) {
        return;
    }
    std::string command = "phpfqn";
    for (const std::string& argument : arguments.subspan(1)) {
        const bool is_value = command.ends_with(" --mode") || command.ends_with(" -m");
        if (ours && argument == first_path && !is_value) {
            command += ' ' + *ours;
            ours.reset();
        } else {
            command += ' ' + shell_word(argument);
        }
    }
    throw Error(fmt::format("'{}' is neither a path nor a command; did you mean: {}", first_path, command));
}

[[noreturn]] void refuse_unknown(std::string_view argument) {
    argument = argument.substr(0, argument.find('='));
    const std::string_view typed = argument.substr(std::min<std::size_t>(argument.size(), 2));
    if (const auto ours = our_word_for(argument == "-w" ? "write" : typed)) {
        throw Error(fmt::format("unknown option '{}'; did you mean '{}'?", argument, *ours));
    }
    if (!argument.starts_with("--")) {
        throw Error(
            fmt::format("unknown option '{}'; see --help. A path with a leading dash goes after '--'", argument));
    }
    std::vector<std::string_view> names{"help", "version"};
    for (const Option& option : all_options()) {
        if (option.scope != OptionScope::config) {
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
    const bool is_move = settings.command == Command::move;
    const auto refuse_if = [](bool is_wrong, const char* message) {
        if (is_wrong) {
            throw Error(message);
        }
    };
    refuse_if(settings.list && (settings.in_place || settings.diff || settings.check || settings.statistics),
              "--list cannot be combined with another action");
    refuse_if(settings.write_baseline && (settings.in_place || settings.diff || settings.check || settings.statistics ||
                                          settings.list || settings.command != Command::rewrite),
              "--write-baseline cannot be combined with another action");
    refuse_if(settings.statistics && settings.format > Format::json,
              "--statistics takes only the formats text and json");
    refuse_if(settings.changed && (settings.staged || reads_stdin),
              "--changed cannot be combined with --staged or '-'");
    refuse_if(settings.list && settings.format > Format::json, "--list takes only the formats text and json");
    refuse_if(settings.diff && settings.format != Format::text,
              "--diff cannot share standard output with a report format");
    refuse_if(settings.command == Command::serve &&
                  (settings.names_action() || settings.staged || settings.changed || !command_line.paths.empty()),
              "--server takes no path and no action");
    refuse_if(settings.client_process_id && settings.command != Command::serve, "--clientProcessId needs --server");
    refuse_if(is_move && (settings.list || settings.staged || settings.changed || reads_stdin),
              "a move cannot be combined with --list, --staged, --changed or '-'");
    refuse_if(is_move && settings.format != Format::text && !settings.check && !settings.statistics,
              "--format needs --check");
    refuse_if(is_move && !settings.match_paths && !command_line.paths.empty(),
              "a move covers the whole project, and takes no path; put a name with * in quotes");
    refuse_if(settings.command == Command::scope &&
                  (settings.diff || settings.check || settings.statistics || settings.list || settings.staged ||
                   settings.changed || !command_line.paths.empty()),
              "--scope takes no path, and no action but --in-place");
    refuse_if(reads_stdin && command_line.paths.size() > 1, "'-' cannot be combined with other paths");
    refuse_if(reads_stdin && (settings.in_place || settings.staged),
              "'-' cannot be combined with --in-place or --staged");
    refuse_if(!reads_stdin && settings.stdin_filename, "--stdin-filename needs '-' as the path");
}

/// CLI11 takes the arguments in reverse order. It would give `--exclude=` the next argument as its value.
std::vector<std::string> arguments_for_cli11(std::span<const std::string> arguments) {
    std::vector<std::string> reversed;
    for (const std::string& argument : std::views::reverse(arguments)) {
        const bool has_empty_value =
            argument.ends_with('=') && std::ranges::any_of(all_options(), [&argument](const Option& each) {
                return each.needs_value() && argument == fmt::format("--{}=", each.name);
            });
        if (has_empty_value) {
            reversed.emplace_back();
        }
        reversed.push_back(argument.substr(0, argument.size() - (has_empty_value ? 1 : 0)));
    }
    return reversed;
}

using ParsedOptions = std::vector<std::pair<const Option*, const CLI::Option*>>;

void apply_options(const ParsedOptions& parsed, CommandLine& command_line) {
    Settings& settings = command_line.settings;
    const Option* command_option = nullptr;
    for (const auto& [option, found] : parsed) {
        if (found->count() == 0) {
            continue;
        }
        const Command before = settings.command;
        try {
            command_line.layer.push_back({option, values_of(*option, *found)});
            option->set(settings, command_line.layer.back().values);
        } catch (const Error& error) {
            throw Error(fmt::format("--{}: {}", option->name, error.what()));
        }
        if (settings.command == before) {
            continue;
        }
        if (command_option != nullptr) {
            throw Error(fmt::format("--{} and --{} are two commands; run them one after the other",
                                    command_option->name, option->name));
        }
        command_option = option;
    }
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
    ParsedOptions parsed;
    for (const Option& option : all_options()) {
        if (option.scope != OptionScope::config) {
            parsed.emplace_back(&option, add_to(app, option));
        }
    }
    try {
        app.parse(arguments_for_cli11({arguments.begin() + 1, dashes}));
    } catch (const CLI::ParseError& error) {
        throw Error(fmt::format("{}; see --help", error.what()));
    }
    if (help->count() + version->count() > 0) {
        result.settings.command = help->count() > 0 ? Command::help : Command::version;
        return result;
    }
    std::vector<std::string> paths = app.remaining();
    if (app.count("--server") > 0) {
        std::erase(paths, "--stdio");  // Some editors add it to every server's command.
    }
    for (const std::string& path : paths) {
        if (path.size() > 1 && path.starts_with('-')) {
            refuse_unknown(path);
        }
    }
    paths.insert(paths.end(), dashes == arguments.end() ? dashes : dashes + 1, arguments.end());
    for (const std::string& path : paths) {
        std::ranges::move(expand_argument(path), std::back_inserter(result.paths));
    }
    apply_options(parsed, result);
    if (!result.paths.empty() && dashes == arguments.end()) {
        refuse_command_word(result.paths.front(), arguments);
    }
    check_combination(result);
    return result;
}

std::string shell_word(const std::string& text) {
    const bool is_plain =
        !text.empty() && std::ranges::all_of(text, [](char c) { return is_word_byte(c) || has("/.-=,", c); });
    return is_plain ? text : fmt::format("'{}'", boost::replace_all_copy(text, "'", R"('\'')"));
}

std::string shell_option(const Option& option, const std::string& value) {
    return fmt::format("--{}{}", option.name, !option.needs_value() && value == "true" ? "" : "=" + shell_word(value));
}

std::string command_with(const CommandLine& command_line, std::string_view action) {
    std::string text = fmt::format("phpfqn {}", action);
    for (const auto& [option, values] : command_line.layer) {
        if (option->scope == OptionScope::action || option->arity == Arity::pairs ||
            option->role == OptionRole::one_run) {
            continue;
        }
        for (const std::string& value : values) {
            text += ' ' + shell_option(*option, value);
        }
    }
    for (const auto& [from, to] : command_line.settings.moves) {
        text += fmt::format(" --move {} {}", shell_word(from), shell_word(to));
    }
    // A hook names every file, which would make the command too long to read.
    constexpr std::size_t most_paths = 8;
    for (const std::string& path :
         std::span(command_line.paths).first(std::min(command_line.paths.size(), most_paths))) {
        text += ' ' + shell_word(path.starts_with('-') ? "./" + path : path);
    }
    return command_line.paths.size() > most_paths ? text + " ..." : text;
}

}  // namespace phpfqn
