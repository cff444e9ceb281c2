// Every option, defined once for the command line, the configuration file, the man page and the completions.
#pragma once

#include <functional>
#include <span>

#include "rewriter/base/options.hpp"
#include "rewriter/conventions/file_kinds.hpp"

namespace phpfqn {

enum class Format : std::uint8_t { text, json, github, gitlab, checkstyle, sarif };
enum class Color : std::uint8_t { automatic, always, never };
enum class Recovery : std::uint8_t { finish, undo };
enum class Shell : std::uint8_t { bash, zsh };

/// `set_up` is any of `--init`, `--install-hook`, `--install-merge-driver` and `--setup-git`.
enum class Command : std::uint8_t {
    rewrite,
    move,
    scope,
    recover,
    merge,
    serve,
    set_up,
    man_page,
    completions,
    help,
    version
};

/// A move as it was typed: two names, or two paths.
struct MoveArguments {
    std::string from;
    std::string to;
};

struct Settings {
    Command command = Command::rewrite;

    bool in_place = false;
    bool diff = false;
    bool check = false;
    bool list = false;
    bool statistics = false;
    bool write_baseline = false;
    bool staged = false;
    std::optional<std::string> changed;  ///< The commit to compare with.
    bool only_php = false;
    bool blade = false;

    std::string style = "none";
    RewriteOptions rewrite;

    std::vector<std::string> paths;
    std::vector<std::string> extensions{std::string(php_ending)};
    std::vector<std::string> exclude;
    std::vector<std::string> index;
    std::optional<std::string> root;
    std::optional<std::string> config;
    std::optional<std::string> stdin_filename;
    std::optional<std::string> baseline;
    bool no_ignore = false;
    bool no_cache = false;

    Format format = Format::text;
    Color color = Color::automatic;
    bool quiet = false;
    std::optional<unsigned> jobs;  ///< Without a number, all cores.

    std::vector<MoveArguments> moves;
    std::vector<std::string> move_maps;
    bool match_paths = false;
    bool keep_text = false;
    bool all_warnings = false;
    Recovery recovery = Recovery::finish;

    std::optional<std::string> scope_prefix;
    std::optional<std::string> scope_dir;
    std::vector<std::string> scope_packages;
    std::vector<std::string> scope_keep;

    std::optional<std::uint32_t> client_process_id;
    bool init = false;
    bool install_hook = false;
    bool install_merge_driver = false;
    bool setup_git = false;
    Shell shell = Shell::bash;

    [[nodiscard]] bool names_action() const {
        return in_place || diff || check || list || statistics || write_baseline;
    }
};

/// How many values an option takes.
enum class Arity : std::uint8_t {
    flag,
    optional,  ///< One value after `=`, or else `true`.
    one,
    list,      ///< Separated by commas; a later list replaces an earlier one.
    repeated,  ///< Each use adds to the earlier ones.
    pairs,     ///< Like `repeated`, with two values for each use.
};

/// Where an option may be set.
enum class OptionScope : std::uint8_t {
    command_line,
    config,    ///< Only in the configuration file.
    action,    ///< Also in the configuration file, unless the command line names an action or `-`.
    project,   ///< Also in the configuration file.
    per_path,  ///< Also in the configuration file and its `[[override]]` tables.
};

/// What sets an option apart, for the code that treats some differently.
enum class OptionRole : std::uint8_t {
    plain,
    path,             ///< The values are paths, relative to where the option is given.
    pattern,          ///< The values are patterns for paths.
    idle_in_qualify,  ///< The option has no effect with `--mode qualify`.
    one_run,          ///< The option concerns one run only, so `--init` does not write it down.
    setup,            ///< The option selects a setup command, or is one that a hook passes anyway.
};

/// The heading under which `--help` and the man page list an option.
enum class OptionGroup : std::uint8_t {
    actions,
    names,
    unknown_names,
    imports,
    moving,
    scoping,
    input,
    project,
    output,
    setup
};

using Values = std::vector<std::string>;

struct Option {
    OptionGroup group = OptionGroup::names;
    std::string_view name;
    std::string_view help;
    OptionScope scope = OptionScope::per_path;
    OptionRole role = OptionRole::plain;
    std::optional<char> letter{};
    Arity arity = Arity::flag;
    std::string_view placeholder{};
    std::vector<std::string_view> choices{};
    std::function<void(Settings&, const Values&)> set{};  ///< Throws Error for a wrong value.

    /// The value as `--help` shows it: `GLOB`, or `keep|qualify|import`.
    [[nodiscard]] std::string value_hint() const;

    [[nodiscard]] bool needs_value() const { return arity > Arity::optional; }
};

const std::vector<Option>& all_options();

struct Assignment {
    const Option* option = nullptr;
    Values values;
};

/// The options from one source. Later layers win.
using Layer = std::vector<Assignment>;

/// Looks up an option by its long name, which must exist.
const Option& option_named(std::string_view name);

/// The defaults, then the style that the layers name, then the layers in order.
Settings settings_of(std::span<const Layer* const> layers);

}  // namespace phpfqn
