#include "cli/options/settings.hpp"

#include <boost/algorithm/string/split.hpp>
#include <charconv>

#include "cli/options/styles.hpp"
#include "cli/options/version.hpp"
#include "cli/system/error.hpp"
#include "grammar/php/scan.hpp"
#include "resolver/index/suggestions.hpp"

namespace phpfqn {
namespace {

using Choices = std::vector<std::string_view>;

template <class Field>
Field& field_of(Settings& settings, Field Settings::* field) {
    return settings.*field;
}
template <class Field>
Field& field_of(Settings& settings, Field RewriteOptions::* field) {
    return settings.rewrite.*field;
}
template <class Field>
Field& field_of(Settings& settings, Field ResolveOptions::* field) {
    return settings.rewrite.resolve.*field;
}

/// The choices are listed in the order of the enumerators.
template <class Enum>
Enum pick(const Choices& choices, std::string_view value) {
    const auto found = std::ranges::find(choices, value);
    if (found == choices.end()) {
        throw Error(fmt::format("'{}' is not one of {}{}", value, fmt::join(choices, ", "), suggest(value, choices)));
    }
    return static_cast<Enum>(found - choices.begin());
}

Option flag(Option option, auto field) {
    option.set = [field](Settings& settings, const Values& values) {
        field_of(settings, field) = values.back() == "true";
    };
    return option;
}

Option valued(Option option, Arity arity, std::string_view placeholder, decltype(Option::set) set) {
    option.arity = arity;
    option.placeholder = placeholder;
    option.set = std::move(set);
    return option;
}

template <class Enum>
Option choice(Option option, auto field, const Choices& choices) {
    option.choices = choices;
    return valued(std::move(option), Arity::one, {}, [field, choices](Settings& settings, const Values& values) {
        field_of(settings, field) = pick<Enum>(choices, values.back());
    });
}

Option text(Option option, std::string_view placeholder, std::optional<std::string> Settings::* field) {
    return valued(std::move(option), Arity::one, placeholder, [field](Settings& settings, const Values& values) {
        settings.*field = values.back().empty() ? std::nullopt : std::optional(values.back());
    });
}

/// Makes an option also select a command, unless the option is a flag that is turned off.
Option chooses(Command command, Option option) {
    const bool is_flag = option.arity == Arity::flag;
    option.set = [command, is_flag, set = option.set](Settings& settings, const Values& values) {
        if (set) {
            set(settings, values);
        }
        if (!is_flag || values.back() == "true") {
            settings.command = command;
        }
    };
    return option;
}

void set_write_baseline(Settings& settings, const Values& values) {
    settings.write_baseline = values.back() == "true";
    settings.rewrite.unknown |= settings.write_baseline;
}

void set_scope_prefix(Settings& settings, const Values& values) {
    std::string prefix = values.back();
    std::ranges::replace(prefix, '/', '\\');
    prefix.erase(0, prefix.starts_with('\\') ? 1 : 0);
    prefix.resize(prefix.size() - (prefix.ends_with('\\') ? 1 : 0));
    if (!is_full_name(prefix) || equals_ignoring_case(first_segment(prefix), "namespace")) {
        throw Error(fmt::format("'{}' is not a namespace, as Shop/Deps is", values.back()));
    }
    settings.scope_prefix = std::move(prefix);
}

void set_moves(Settings& settings, const Values& values) {
    if (values.size() % 2 != 0) {
        throw Error("it takes an old name and a new one");
    }
    for (std::size_t i = 0; i < values.size(); i += 2) {
        settings.moves.push_back({values[i], values[i + 1]});
    }
}

Option repeated(Option option, std::string_view placeholder, Values Settings::* field) {
    return valued(std::move(option), Arity::repeated, placeholder, [field](Settings& settings, const Values& values) {
        std::ranges::copy(values, std::back_inserter(settings.*field));
    });
}

Option kinds(Option option) {
    option.choices = {"class", "function", "constant", "phpdoc"};
    const auto set = [choices = option.choices](Settings& settings, const Values& values) {
        settings.rewrite.kinds.clear();
        for (const std::string& value : values) {
            settings.rewrite.kinds.push_back(pick<NameKind>(choices, value));
        }
    };
    return valued(std::move(option), Arity::list, {}, set);
}

ChosenImport read_chosen_import(std::string_view value) {
    scan::Cursor c = scan::cursor_over(value);
    c.take("\\");
    const std::string_view target = scan::take_name(c);
    std::string_view alias = last_segment(target);
    if (!c.take_while<is_blank>().empty() && equals_ignoring_case(scan::take_word(c), "as")) {
        c.take_while<is_blank>();
        alias = scan::take_word(c);
    } else {
        c = scan::cursor_over(value.substr(value.find(target) + target.size()));
    }
    if (target.empty() || target.starts_with('\\') || alias.empty() || !c.done()) {
        throw Error(
            fmt::format(R"('{}' is not a name with an optional alias, as in 'Doctrine\ORM\Mapping as ORM')", value));
    }
    if (is_reserved({SymbolKind::class_like, alias})) {
        throw Error(fmt::format("'{}' is reserved, so it cannot be an alias", alias));
    }
    return {std::string(target), std::string(alias)};
}

Option chosen_imports(Option option, std::string_view placeholder, std::vector<ChosenImport> RewriteOptions::* field) {
    return valued(std::move(option), Arity::repeated, placeholder, [field](Settings& settings, const Values& values) {
        std::ranges::transform(values, std::back_inserter(settings.rewrite.*field), read_chosen_import);
    });
}

/// `--mode none` is how a command keeps the configuration from rewriting, so it ends an earlier `phpdoc` too.
Option mode(Option option) {
    option.choices = {mode_names.begin(), mode_names.end()};
    const auto set = [choices = option.choices](Settings& settings, const Values& values) {
        settings.rewrite.mode = pick<Mode>(choices, values.back());
        if (settings.rewrite.mode == Mode::none) {
            settings.rewrite.phpdoc_mode.reset();
        }
    };
    return valued(std::move(option), Arity::one, {}, set);
}

/// No name holds a comma or a space, so `time, sleep` can only be a list.
Option globs(Option option, auto field) {
    return valued(std::move(option), Arity::repeated, "GLOB", [field](Settings& settings, const Values& values) {
        for (const std::string& value : values) {
            Values each;
            boost::split(each, value, [](char c) { return c == ',' || is_space(c); });
            std::ranges::remove_copy(each, std::back_inserter(field_of(settings, field)), std::string());
        }
    });
}

Option style(Option option) {
    option.choices = style_names();
    return valued(std::move(option), Arity::one, {}, [](Settings& settings, const Values& values) {
        pick<std::size_t>(style_names(), values.back());
        settings.style = values.back();
    });
}

Option policy(Option option, GlobalPolicy RewriteOptions::* field, const Choices& special) {
    static const Choices all{"keep", "qualify",   "import",         "namespaced",
                             "bare", "optimized", "optimized-only", "built-in"};
    option.choices = {all.begin(), std::ranges::find(all, "optimized")};
    option.choices.insert(option.choices.end(), special.begin(), special.end());
    const auto set = [field, choices = option.choices](Settings& settings, const Values& values) {
        settings.rewrite.*field = pick<GlobalPolicy>(all, choices[pick<std::size_t>(choices, values.back())]);
    };
    return valued(std::move(option), Arity::one, {}, set);
}

void set_kind_order(Settings& settings, const Values& values) {
    if (values == Values{"none"}) {
        settings.rewrite.kind_order.reset();
        return;
    }
    std::vector<SymbolKind> order;
    for (const std::string& value : values) {
        order.push_back(pick<SymbolKind>({"class", "function", "constant"}, value));
    }
    if (!std::ranges::is_permutation(order, symbol_kinds)) {
        throw Error("name class, function and constant once each, or none");
    }
    settings.rewrite.kind_order = {order[0], order[1], order[2]};
}

std::uint32_t number_up_to(std::uint32_t most, const std::string& value) {
    std::uint32_t number = 0;
    const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), number);
    if (error != std::errc{} || end != value.data() + value.size() || number < 1 || number > most) {
        throw Error(fmt::format("'{}' is not a number from 1 to {}", value, most));
    }
    return number;
}

void set_jobs(Settings& settings, const Values& values) { settings.jobs = number_up_to(1024, values.back()); }

void set_client_process_id(Settings& settings, const Values& values) {
    settings.client_process_id = number_up_to(std::numeric_limits<std::uint32_t>::max(), values.back());
}

void set_changed(Settings& settings, const Values& values) {
    const std::string& value = values.back();
    settings.changed = value == "false" ? std::nullopt : std::optional(value == "true" ? "HEAD" : value);
}

void set_extensions(Settings& settings, const Values& values) {
    settings.extensions.clear();
    for (const std::string& value : values) {
        settings.extensions.push_back(value.substr(value.starts_with('.') ? 1 : 0));
    }
}

void require_version(Settings& /*settings*/, const Values& values) {
    if (!meets(program_version(), values.back())) {
        throw Error(fmt::format("the project requires phpfqn {}, and this is {}", values.back(), program_version()));
    }
}

std::vector<Option> make_options() {
    using enum OptionScope;
    using Group = OptionGroup;
    using R = RewriteOptions;
    // clang-format off
    return {
        flag({Group::actions, "in-place", "Rewrite the files", action, OptionRole::setup, 'i'}, &Settings::in_place),
        flag({Group::actions, "diff", "Print a unified diff", action}, &Settings::diff),
        flag({Group::actions, "check", "Print findings, and exit with 1 if there are any", action}, &Settings::check),
        flag({Group::actions, "list", "Print each reference and what it means", action}, &Settings::list),
        flag({Group::actions, "statistics", "As --check, but print how many findings there are of each code", command_line, OptionRole::one_run}, &Settings::statistics),

        mode({Group::names, "mode", "What to do with names (default: qualify)", per_path, OptionRole::plain, 'm'}),
        choice<Mode>({Group::names, "phpdoc", "Another mode for the names in PHPDoc"}, &R::phpdoc_mode, {mode_names.begin(), mode_names.end()}),
        style({Group::names, "style", "Set the options below as a formatter or a framework likes them"}),
        kinds({Group::names, "kinds", "Rewrite only these names, separated by commas"}),
        flag({Group::names, "only-namespaced", "Leave files without a namespace"}, &R::only_namespaced),
        flag({Group::names, "assume-global", "Take functions and constants declared nowhere as global"}, &ResolveOptions::assume_global),
        globs({Group::names, "keep", "Leave matching functions and constants"}, &ResolveOptions::keep),
        globs({Group::names, "keep-class", "Leave matching classes"}, &ResolveOptions::keep_classes),
        flag({Group::names, "keep-attributes", "Leave the names in attributes"}, &R::keep_attributes),
        flag({Group::names, "keep-links", "Leave the targets of @see and @link"}, &R::keep_links),
        flag({Group::names, "no-package-rules", "Also rewrite the names that a mock, an extractor or a docblock reader needs as they are"}, &R::no_package_rules),
        flag({Group::names, "no-new-imports", "Shorten only through the imports that are there, and within the namespace", per_path, OptionRole::idle_in_qualify}, &R::no_new_imports),
        flag({Group::names, "shorten-partial", "Also shorten partly qualified names, but for those under a prefix", per_path, OptionRole::idle_in_qualify}, &R::shorten_partial),
        chosen_imports({Group::names, "prefix", "When shortening, write this namespace through an import", per_path, OptionRole::idle_in_qualify}, "'NAMESPACE as ALIAS'", &R::prefixes),
        chosen_imports({Group::names, "alias", "Import this class under this alias, where that is free", per_path, OptionRole::idle_in_qualify}, "'CLASS as ALIAS'", &R::aliases),
        policy({Group::names, "global-classes", "In normalize and shorten (default: keep)", per_path, OptionRole::idle_in_qualify}, &R::global_classes, {}),
        policy({Group::names, "global-functions", "In normalize and shorten (default: keep)", per_path, OptionRole::idle_in_qualify}, &R::global_functions, {"optimized", "optimized-only"}),
        policy({Group::names, "global-constants", "In normalize and shorten (default: keep)", per_path, OptionRole::idle_in_qualify}, &R::global_constants, {"built-in"}),

        flag({Group::unknown_names, "unknown", "Also report names that resolve to nothing, and classes that Composer would miss"}, &R::unknown),
        flag({Group::unknown_names, "report-optional", "With --unknown, also report names that may be of optional dependencies"}, &R::report_optional),
        text({Group::unknown_names, "baseline", "With --unknown, report every unknown name that this file does not list", project, OptionRole::path}, "PATH", &Settings::baseline),
        valued({Group::unknown_names, "write-baseline", "Record the unknown names in the baseline", command_line, OptionRole::one_run}, Arity::flag, {}, set_write_baseline),
        flag({Group::unknown_names, "add-imports", "Give an unknown name its target where one candidate clearly wins"}, &R::add_imports),
        flag({Group::unknown_names, "verify-merge", "If HEAD is a merge, also report and restore the names whose meaning it changed", project}, &R::verify_merge),
        globs({Group::unknown_names, "known", "Take matching names to exist at run time"}, &R::known),
        globs({Group::unknown_names, "prefer", "Let matching candidates win"}, &R::prefer),

        flag({Group::imports, "keep-unused", "Keep imports that nothing uses"}, &R::keep_unused),
        valued({Group::imports, "kind-order", "The order of the kinds, or none (default: class,function,constant)"}, Arity::list, "KINDS", set_kind_order),
        choice<SortOrder>({Group::imports, "sort", "The order within each kind (default: alpha)"}, &R::sort, {"alpha", "case-sensitive", "length", "none"}),
        choice<Groups>({Group::imports, "groups", "What to do with braces and lists (default: split)"}, &R::groups, {"split", "keep", "split-lists"}),
        flag({Group::imports, "no-blank-between-kinds", "No blank line between classes, functions and constants"}, &R::no_blank_between_kinds),

        chooses(Command::move, valued({Group::moving, "move", "Move or rename a class, function(), 'const NAME', namespace/*, file or folder", command_line}, Arity::pairs, "OLD NEW", set_moves)),
        chooses(Command::move, repeated({Group::moving, "move-map", "Take the moves from a JSON object of old and new names", command_line, OptionRole::path}, "PATH", &Settings::move_maps)),
        chooses(Command::move, flag({Group::moving, "match-paths", "Let namespaces and class names follow their files", command_line}, &Settings::match_paths)),
        flag({Group::moving, "keep-text", "Only list the names and paths in strings, configuration and templates", project}, &Settings::keep_text),
        flag({Group::moving, "all-warnings", "Print every warning of a move, and not only the first of each cause", project}, &Settings::all_warnings),
        chooses(Command::recover, choice<Recovery>({Group::moving, "recover", "Complete or take back a move that was killed", command_line}, &Settings::recovery, {"finish", "undo"})),

        chooses(Command::scope, {Group::scoping, "scope", "Write a copy of the installed packages whose names have a prefix; with --in-place, let the project follow", command_line}),
        valued({Group::scoping, "scope-prefix", "The namespace to put in front, such as Shop/Deps", project}, Arity::one, "NAMESPACE", set_scope_prefix),
        text({Group::scoping, "scope-dir", "Where the copy goes (default: vendor-prefixed)", project, OptionRole::path}, "PATH", &Settings::scope_dir),
        repeated({Group::scoping, "scope-packages", "The packages that get the prefix; a leading ! leaves out (default: all)", project}, "GLOB", &Settings::scope_packages),
        repeated({Group::scoping, "scope-keep", "Names that get no prefix", project}, "GLOB", &Settings::scope_keep),

        flag({Group::input, "staged", "Work on the content in git's index", command_line, OptionRole::setup}, &Settings::staged),
        valued({Group::input, "changed", "Work on the files that differ from HEAD, or from the merge base with REF", command_line}, Arity::optional, "REF", set_changed),
        flag({Group::input, "only-php", "Skip named files that are not PHP, for hooks that name all files", command_line}, &Settings::only_php),
        repeated({Group::input, "exclude", "Skip matching paths, written as in .gitignore", project, OptionRole::pattern}, "GLOB", &Settings::exclude),
        flag({Group::input, "blade", "Also work on Blade templates", project}, &Settings::blade),
        flag({Group::input, "no-ignore", "Also walk what git ignores", project}, &Settings::no_ignore),
        text({Group::input, "stdin-filename", "The path that standard input stands for", command_line, OptionRole::path}, "PATH", &Settings::stdin_filename),
        flag({Group::input, "short-open-tag", "Read '<?' as an opening tag", project}, &ResolveOptions::short_open_tag),
        choice<Dialect>({Group::input, "dialect", "Use draft for namespaces separated by '::' (default: php)", project}, &R::dialect, {"php", "draft"}),
        repeated({Group::input, "paths", "What to work on when the command line names nothing", config, OptionRole::path}, "PATH", &Settings::paths),
        valued({Group::input, "extensions", "The file endings that a walk takes", config}, Arity::list, "EXTENSION", set_extensions),

        text({Group::project, "root", "The folder to index (default: found from the paths)", command_line, OptionRole::path}, "PATH", &Settings::root),
        text({Group::project, "config", "Read this in place of phpfqn.toml at the root", command_line, OptionRole::path}, "PATH", &Settings::config),
        repeated({Group::project, "index", "Also index this file or folder", project, OptionRole::path}, "PATH", &Settings::index),
        valued({Group::project, "required-version", "Stop unless phpfqn's version is in this range, such as >=0.2", config}, Arity::one, "RANGE", require_version),
        flag({Group::project, "no-cache", "Neither read nor write the cache", project}, &Settings::no_cache),

        choice<Format>({Group::output, "format", "For --check; --list takes text and json (default: text)", project, OptionRole::one_run}, &Settings::format, {"text", "json", "github", "gitlab", "checkstyle", "sarif"}),
        choice<Color>({Group::output, "color", "Colour diffs and findings; auto honours NO_COLOR (default: auto)", project, OptionRole::one_run}, &Settings::color, {"auto", "always", "never"}),
        flag({Group::output, "quiet", "Print only errors", project, OptionRole::one_run, 'q'}, &Settings::quiet),
        valued({Group::output, "jobs", "The number of threads (default: one for each core, and 16 more to write)", project, OptionRole::one_run, 'j'}, Arity::one, "N", set_jobs),

        chooses(Command::serve, {Group::setup, "server", "Serve an editor, by the Language Server Protocol on standard input and output", command_line, OptionRole::setup}),
        valued({Group::setup, "clientProcessId", "With --server, the editor's process; the server ends when that does", command_line, OptionRole::setup}, Arity::one, "PID", set_client_process_id),
        chooses(Command::set_up, flag({Group::setup, "init", "Write a phpfqn.toml", command_line, OptionRole::setup}, &Settings::init)),
        chooses(Command::set_up, flag({Group::setup, "install-hook", "Install a git pre-commit hook; with --check, one that only refuses", command_line, OptionRole::setup}, &Settings::install_hook)),
        chooses(Command::set_up, flag({Group::setup, "install-merge-driver", "Let git merge PHP files by the meaning of their names, in this clone", command_line, OptionRole::setup}, &Settings::install_merge_driver)),
        chooses(Command::set_up, flag({Group::setup, "setup-git", "Install the hook and the merge driver where they are missing, and never fail", command_line, OptionRole::setup}, &Settings::setup_git)),
        chooses(Command::merge, {Group::setup, "merge-driver", "What git calls, with the paths %O %A %B %L %P %S %X %Y; exits with 3 after a conflict", command_line, OptionRole::setup}),
        chooses(Command::completions, choice<Shell>({Group::setup, "completions", "Print the completions for a shell", command_line}, &Settings::shell, {"bash", "zsh"})),
        chooses(Command::man_page, {Group::setup, "man-page", "Print the man page", command_line}),
    };
    // clang-format on
}

}  // namespace

std::string Option::value_hint() const {
    return choices.empty() ? std::string(placeholder)
                           : fmt::to_string(fmt::join(choices, arity == Arity::list ? "," : "|"));
}

const std::vector<Option>& all_options() {
    static const std::vector<Option> options = make_options();
    return options;
}

const Option& option_named(std::string_view name) { return *std::ranges::find(all_options(), name, &Option::name); }

Settings settings_of(std::span<const Layer* const> layers) {
    const auto settings_over = [layers](const Layer& base) {
        Settings settings;
        const auto apply = [&settings](const Assignment& each) { each.option->set(settings, each.values); };
        std::ranges::for_each(base, apply);
        for (const Layer* const layer : layers) {
            std::ranges::for_each(*layer, apply);
        }
        return settings;
    };
    // The style lies below the layers, but only they say which one it is.
    const std::string style_name = settings_over(Layer{}).style;
    return settings_over(layer_of_style(style_name));
}

}  // namespace phpfqn
