#include "cli/options/manual.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/algorithm/string/replace.hpp>
#include <utility>

namespace phpfqn {
namespace {

constexpr std::string_view description =
    "Rewrites the names in PHP source without changing what it means.\n"
    "With no action, one file or - (standard input) is printed rewritten, and more is shown as a diff.\n";

constexpr std::string_view exit_statuses =
    "0 if all went well, 1 if --check found something to change, 2 on any error.\n";

struct Example {
    std::string_view command;
    std::string_view effect;
};

constexpr auto examples = std::to_array<Example>({
    {"phpfqn --in-place src/", "Fully qualify every name"},
    {"phpfqn --mode normalize --in-place src/", "Clean and sort imports"},
    {"phpfqn --mode shorten --diff src/", "Preview shortening names into imports"},
    {"phpfqn --move App/Old App/Mail/New -i", "Move a class, with all that names it"},
    {"phpfqn --check --format github src/", "Report in CI"},
    {"phpfqn --list src/Cart.php", "Show what each name means"},
    {"phpfqn --init && phpfqn --install-hook", "Rewrite on every commit"},
});

std::vector<Option> command_line_options() {
    std::vector<Option> options;
    std::ranges::copy_if(all_options(), std::back_inserter(options),
                         [](const Option& o) { return o.scope != OptionScope::config; });
    options.push_back({.group = OptionGroup::setup, .name = "help", .help = "Print the options", .letter = 'h'});
    options.push_back({.group = OptionGroup::setup, .name = "version", .help = "Print the version"});
    return options;
}

std::string_view heading_of(OptionGroup group) {
    constexpr auto headings = words("Actions", "Names", "Unknown names", "Imports", "Moving", "Prefixing dependencies",
                                    "Input", "Project", "Output", "Setup");
    static_assert(headings.size() == static_cast<std::size_t>(OptionGroup::setup) + 1);
    return headings[static_cast<std::size_t>(group)];
}

std::string synopsis_of(const Option& option) {
    return fmt::format(
        "{}--{}{}{}", option.letter ? fmt::format("-{}, ", *option.letter) : "", option.name,
        option.needs_value() ? " " : "",
        option.arity == Arity::optional ? fmt::format("[={}]", option.value_hint()) : option.value_hint());
}

std::string help_of(const Option& option) {
    return fmt::format("{}{}", option.help, option.arity >= Arity::repeated ? " (repeatable)" : "");
}

std::string roff(std::string_view text) {
    std::string escaped(text);
    boost::replace_all(escaped, "\\", "\\e");
    boost::replace_all(escaped, "-", "\\-");
    boost::replace_all(escaped, "'", "\\(aq");
    return escaped;
}

std::string bash_completions() {
    std::string cases;
    std::string names;
    for (const Option& option : command_line_options()) {
        names += fmt::format("{}--{}", names.empty() ? "" : " ", option.name);
        if (option.needs_value() && option.role != OptionRole::path) {
            cases +=
                fmt::format("    {}--{}) words='{}' ;;\n", option.letter ? fmt::format("-{} | ", *option.letter) : "",
                            option.name, fmt::join(option.choices, " "));
        }
    }
    return fmt::format(R"(_phpfqn() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} option=${{COMP_WORDS[COMP_CWORD - 1]}} words= prefix=
  # Bash makes a word of the = in --mode=value, unless COMP_WORDBREAKS lacks it.
  if [[ $current == = ]]; then
    current=
  elif [[ $option == = ]]; then
    option=${{COMP_WORDS[COMP_CWORD - 2]}}
  elif [[ $current == --*=* ]]; then
    option=${{current%%=*}} prefix=${{current%%=*}}= current=${{current#*=}}
  fi
  case $option in
{}    *) [[ $current == -* ]] && words='{}' ;;
  esac
  mapfile -t COMPREPLY < <(compgen -P "$prefix" -W "$words" -- "$current")
}}
complete -o default -F _phpfqn phpfqn
)",
                       cases, names);
}

std::string zsh_completions() {
    std::string text = "#compdef phpfqn\n_arguments -s -S \\\n";
    for (const Option& option : command_line_options()) {
        std::string value;
        if (!option.choices.empty()) {
            value = fmt::format(":value:({})", fmt::join(option.choices, " "));
        } else if (option.needs_value()) {
            value = option.role == OptionRole::path ? ":path:_files" : ":value: ";
        }
        const std::string rest =
            fmt::format("[{}]{}' \\\n", boost::replace_all_copy(std::string(option.help), "'", "'\\''"), value);
        text += fmt::format("  '{}--{}{}{}", option.arity >= Arity::repeated ? "*" : "", option.name,
                            value.empty() ? "" : "=", rest);
        if (option.letter) {
            text += fmt::format("  '-{}{}", *option.letter, rest);
        }
    }
    return text + "  '*:path:_files'\n";
}

}  // namespace

std::string help_text() {
    constexpr std::size_t width = 28;
    std::string text = fmt::format("Usage: phpfqn [OPTIONS] [PATH...]\n\n{}", description);
    std::optional<OptionGroup> group;
    for (const Option& option : command_line_options()) {
        if (std::exchange(group, option.group) != option.group) {
            text += fmt::format("\n{}:\n", heading_of(option.group));
        }
        std::string synopsis = synopsis_of(option);
        if (synopsis.size() >= width) {
            text += fmt::format("  {}\n", std::exchange(synopsis, {}));
        }
        text += fmt::format("  {:<{}}{}\n", synopsis, width, help_of(option));
    }
    text += "\nExamples:\n";
    for (const auto& [command, effect] : examples) {
        text += fmt::format("  {:<42}{}\n", command, effect);
    }
    return fmt::format("{}\nExit status: {}", text, exit_statuses);
}

std::string man_page() {
    std::string text = fmt::format(
        ".TH PHPFQN 1 \"\" \"phpfqn {}\"\n.SH NAME\nphpfqn \\- qualify, shorten and sort the names in PHP source\n"
        ".SH SYNOPSIS\n.B phpfqn\n[OPTIONS] PATH...\n.SH DESCRIPTION\n{}.SH OPTIONS\n",
        program_version(), roff(description));
    std::optional<OptionGroup> group;
    for (const Option& option : command_line_options()) {
        if (std::exchange(group, option.group) != option.group) {
            text += fmt::format(".SS {}\n", heading_of(option.group));
        }
        text += fmt::format(".TP\n\\fB{}\\fR\n{}.\n", roff(synopsis_of(option)), roff(help_of(option)));
    }
    text += ".SH EXAMPLES\n";
    for (const auto& [command, effect] : examples) {
        text += fmt::format(".TP\n\\fB{}\\fR\n{}.\n", roff(command), effect);
    }
    return fmt::format(
        "{}.SH FILES\n.TP\n.B phpfqn.toml\nAt the project root. Its keys are the names of the long options.\n"
        ".TP\n.B $XDG_CACHE_HOME/phpfqn\nThe cache of declarations, which may be deleted at any time.\n"
        ".SH EXIT STATUS\n{}",
        text, roff(exit_statuses));
}

std::string completions_for(Shell shell) { return shell == Shell::bash ? bash_completions() : zsh_completions(); }

}  // namespace phpfqn
