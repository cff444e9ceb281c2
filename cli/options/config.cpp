#include "cli/options/config.hpp"

#include <toml++/toml.h>

#include <sstream>

#include "cli/system/error.hpp"
#include "grammar/text/nesting.hpp"
#include "resolver/index/suggestions.hpp"

namespace phpfqn {
namespace {

std::string_view hint_for(std::string_view toml_error) {
    if (has(toml_error, "escape sequence")) {
        return "; put text with backslashes in single quotes";
    }
    // A bare word is tried as `true`, `false`, `nan` or `inf`, if it starts like one.
    const bool is_bare_word = has(toml_error, "value type") || has(toml_error, "parsing boolean") ||
                              has(toml_error, "parsing floating-point");
    return is_bare_word ? "; text needs quotes" : "";
}

class ConfigReader {
public:
    explicit ConfigReader(const std::string& path) : path_(path) {}

    [[nodiscard]] Config read(std::string_view text) const {
        toml::table table;
        try {
            refuse_deep_toml(text);
            table = toml::parse(text);
        } catch (const Error& error) {
            throw located(error, path_, text);
        } catch (const toml::parse_error& error) {
            refuse(error.source(), fmt::format("{}{}", error.description(), hint_for(error.description())));
        }
        // A file for a later release may have keys that this one would call unknown.
        if (const auto required = table.find("required-version"); required != table.end()) {
            std::ignore = read_assignment(required->first, required->second, OptionScope::config);
        }
        Config config;
        for (const auto& [key, value] : table) {
            if (key == "override") {
                read_overrides(value, config);
            } else {
                config.layer.push_back(read_assignment(key, value, OptionScope::config));
            }
        }
        return config;
    }

private:
    [[noreturn]] void refuse(const toml::source_region& place, const std::string& message) const {
        const Position position{place.begin.line, place.begin.column};
        throw Error(message, Place{.path = path_, .range = Range{position, position}});
    }

    void read_overrides(const toml::node& node, Config& config) const {
        if (!node.is_array_of_tables()) {
            refuse(node.source(), "write each override as an [[override]] table");
        }
        std::vector<std::string> all_paths;
        for (const toml::node& element : *node.as_array()) {
            Override& override = config.overrides.emplace_back();
            for (const auto& [key, value] : *element.as_table()) {
                if (key == "paths") {
                    const std::vector<std::string> paths = read_strings(key, value);
                    override.paths = PathPatterns(paths);
                    all_paths.insert(all_paths.end(), paths.begin(), paths.end());
                    config.override_of_pattern.resize(all_paths.size(), config.overrides.size() - 1);
                } else {
                    override.layer.push_back(read_assignment(key, value, OptionScope::per_path));
                }
            }
            if (override.paths.empty()) {
                refuse(element.source(), "an override needs 'paths'");
            }
        }
        config.paths_of_overrides = PathPatterns(all_paths);
    }

    [[nodiscard]] const Option& find_option(const toml::key& key, OptionScope narrowest) const {
        const auto option = std::ranges::find(all_options(), key.str(), &Option::name);
        if (option == all_options().end()) {
            std::vector<std::string_view> keys{narrowest == OptionScope::config ? "override" : "paths"};
            for (const Option& each : all_options()) {
                if (each.scope >= narrowest) {
                    keys.push_back(each.name);
                }
            }
            refuse(key.source(), fmt::format("unknown key '{}'{}", key.str(), suggest(key.str(), keys)));
        }
        if (option->scope < narrowest) {
            refuse(key.source(),
                   fmt::format("'{}' can only be set {}", key.str(),
                               option->scope == OptionScope::command_line ? "on the command line"
                                                                          : "above the first [[override]]"));
        }
        return *option;
    }

    [[nodiscard]] Assignment read_assignment(const toml::key& key, const toml::node& value,
                                             OptionScope narrowest) const {
        const Option& option = find_option(key, narrowest);
        Assignment assignment{&option, read_values(option, key, value)};
        try {
            Settings trial;
            option.set(trial, assignment.values);
        } catch (const Error& error) {
            refuse(value.source(), fmt::format("{}: {}", key.str(), error.what()));
        }
        return assignment;
    }

    [[nodiscard]] Values read_values(const Option& option, const toml::key& key, const toml::node& value) const {
        if (option.arity == Arity::flag) {
            if (!value.is_boolean()) {
                refuse(value.source(), fmt::format("{}: expected true or false", key.str()));
            }
            return {value.value_or(false) ? "true" : "false"};
        }
        if (option.arity != Arity::one) {
            return read_strings(key, value);
        }
        if (!value.is_string() && !value.is_integer()) {
            const std::string_view kind = option.placeholder == "N" ? "a number" : "text in quotes";
            refuse(value.source(),
                   fmt::format("{}: expected {}", key.str(), option.choices.empty() ? kind : option.value_hint()));
        }
        return {value.is_integer() ? fmt::to_string(value.as_integer()->get()) : value.as_string()->get()};
    }

    /// A single string stands for a list of one.
    [[nodiscard]] Values read_strings(const toml::key& key, const toml::node& value) const {
        Values values;
        const auto add = [&](const toml::node& element) {
            if (!element.is_string()) {
                refuse(element.source(), fmt::format("{}: expected a list of strings", key.str()));
            }
            values.push_back(element.as_string()->get());
        };
        if (const toml::array* const array = value.as_array()) {
            for (const toml::node& element : *array) {
                add(element);
            }
        } else {
            add(value);
        }
        return values;
    }

    const std::string& path_;
};

std::string toml_string(const std::string& value) {
    std::ostringstream text;
    text << toml::toml_formatter(toml::value<std::string>(value), toml::format_flags::allow_unicode_strings);
    return text.str();
}

}  // namespace

std::vector<std::size_t> Config::overrides_for(std::string_view path) const {
    std::vector<std::size_t> matching;
    if (overrides.empty()) {
        return matching;
    }
    for (const std::size_t pattern : paths_of_overrides.candidates_for(path)) {
        const std::size_t position = override_of_pattern[pattern];
        if ((matching.empty() || matching.back() != position) &&
            overrides[position].paths.covers(path, EntryType::file)) {
            matching.push_back(position);
        }
    }
    return matching;
}

Config parse_config(std::string_view text, const std::string& path) { return ConfigReader(path).read(text); }

std::string toml_list(std::span<const std::string> values) {
    Values quoted;
    std::ranges::transform(values, std::back_inserter(quoted), toml_string);
    return fmt::format("[{}]", fmt::join(quoted, ", "));
}

std::string config_line(const Assignment& assignment) {
    const auto& [option, values] = assignment;
    if (option->arity > Arity::one) {
        return fmt::format("{} = {}\n", option->name, toml_list(values));
    }
    return fmt::format("{} = {}\n", option->name,
                       option->arity == Arity::flag ? values.back() : toml_string(values.back()));
}

}  // namespace phpfqn
