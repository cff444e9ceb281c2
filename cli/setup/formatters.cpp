#include "cli/setup/formatters.hpp"

#include <boost/algorithm/string/split.hpp>
#include <boost/property_tree/xml_parser.hpp>
#include <nlohmann/json.hpp>

#include "cli/setup/formatter_rules.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"
#include "grammar/php/tokens.hpp"
#include "grammar/text/glob.hpp"
#include "grammar/text/nesting.hpp"

namespace phpfqn {
namespace {

namespace xml = boost::property_tree;

/// The rule of PHP-CS-Fixer and Pint that shortens names.
constexpr std::string_view shortening_rule = "fully_qualified_strict_types";

/// How much of a path a start takes up, if the path lies within it.
std::optional<std::size_t> size_of_start(std::string_view start, std::string_view path) {
    if (start.empty()) {
        return 0;
    }
    std::size_t end = 0;
    for (auto count = std::ranges::count(start, '/'); count >= 0 && end < path.size(); --count) {
        end = std::min(path.find('/', end), path.size()) + 1;
    }
    return matches_glob(start, path.substr(0, end - 1)) ? std::optional(std::min(end, path.size())) : std::nullopt;
}

void add_start(const std::string& path, Formatter& formatter) {
    formatter.starts.push_back(plain_path("./" + path, "/").substr(1));
}

/// The path of a file that a configuration names.
std::string beside(const std::string& file, const std::string& name) {
    return root_of(name).empty() ? file.substr(0, file.rfind('/') + 1) + name : name;
}

/// Takes the path of a configuration from the package's folder, and its text.
using Reader = void (*)(const std::string&, const std::string&, Formatter&);

/// Reads a configuration, or one that it includes. The paths in both start from the package's folder.
void read_with(Reader reader, const std::string& name, Formatter& formatter) {
    const std::string real = real_path(name, formatter.folder);
    const std::string shown = relative_to_current(real);
    if (!is_plain_file(real)) {
        formatter.unread.push_back(fmt::format("{}, which does not exist", shown));
    } else if (formatter.read_files.insert(real).second) {
        on_file(shown, [&] { reader(name, read_text_file(shown), formatter); });
    }
}

void read_code_sniffer(const std::string& file, const std::string& text, Formatter& formatter);

void read_code_sniffer_rule(const std::string& file, const xml::ptree& rule, Formatter& formatter) {
    const std::string name = rule.get("<xmlattr>.ref", "");
    formatter.shortens_names |= name == "Doctrine" || name == "Drupal" || name.ends_with(".ReferenceUsedNamesOnly");
    if (name.ends_with(".xml") || name.ends_with(".xml.dist")) {
        read_with(read_code_sniffer, beside(file, name), formatter);
    }
    // Whoever exempts a file from a sniff for imports wants them as they are.
    for (const auto& [key, node] : rule) {
        if (key == "exclude-pattern" && has(name, ".Namespaces.") && has(name, "Use")) {
            add_code_sniffer_pattern(node.data(), node.get("<xmlattr>.type", "") == "relative", formatter);
        }
    }
}

void read_code_sniffer(const std::string& file, const std::string& text, Formatter& formatter) {
    formatter.matches_from_start = false;
    xml::ptree tree;
    try {
        refuse_deep_xml(text);
        std::istringstream in(text);
        xml::read_xml(in, tree, xml::xml_parser::trim_whitespace);
    } catch (const xml::xml_parser_error& error) {
        formatter.unread.push_back(fmt::format("{}, whose XML is broken in line {}", file, error.line()));
    }
    const xml::ptree ruleset = tree.get_child("ruleset", xml::ptree());
    for (const auto& [name, node] : ruleset) {
        const auto attribute = [&element = node](const std::string& key) {
            return element.get("<xmlattr>." + key, "");
        };
        if (name == "file") {
            add_start(node.data(), formatter);
        } else if (name == "exclude-pattern") {
            add_code_sniffer_pattern(node.data(), attribute("type") == "relative", formatter);
        } else if (name == "arg" && attribute("name") == "ignore") {
            std::vector<std::string> patterns;
            for (const std::string& each :
                 boost::split(patterns, attribute("value"), [](char c) { return c == ','; })) {
                add_code_sniffer_pattern(each, false, formatter);
            }
        } else if (name == "rule") {
            read_code_sniffer_rule(file, node, formatter);
        }
    }
}

void read_pint(const std::string& file, const std::string& text, Formatter& formatter) {
    try {
        refuse_deep_json(text);
        const nlohmann::json json = nlohmann::json::parse(text);
        if (json.contains("extend")) {
            read_with(read_pint, beside(file, json.at("extend")), formatter);
        }
        for (const auto& [key, rule] : finder_rules) {
            for (const nlohmann::json& value : json.value(std::string(key), nlohmann::json::array())) {
                add_finder_rule(rule, value.get<std::string>(), formatter);
            }
        }
        const nlohmann::json rules = json.value("rules", nlohmann::json::object());
        const auto rule = rules.find(std::string(shortening_rule));
        formatter.shortens_names = rule == rules.end()
                                       ? is_one_of(json.value("preset", "laravel"), words("laravel", "symfony"))
                                       : *rule != nlohmann::json(false);
    } catch (const nlohmann::json::exception&) {
        formatter.unread.push_back(fmt::format("{}, which is not the JSON that Pint takes", file));
    }
    add_finder_rule(FinderRule::not_name, "_ide_helper*.php", formatter);
    for (const char* const folder : {"build", "storage"}) {
        add_finder_rule(FinderRule::exclude, folder, formatter);
    }
}

/// The strings in the arguments of a call, alone or in an array. Nothing if they hold more than literals and `__DIR__`.
std::optional<std::vector<std::string>> literal_arguments(std::span<const Token> arguments, const std::string& file) {
    std::vector<std::string> values(1);
    for (const Token& token : arguments) {
        if (token.syntax) {
            values.back() += decode(token.content, *token.syntax);
        } else if (token.is("__DIR__", "__FILE__")) {
            values.back() += token.is("__DIR__") ? "." : file;
        } else if (token.is(",")) {
            values.emplace_back();
        } else if (!token.is(".", "[", "]", "array", "(", ")")) {
            return std::nullopt;
        }
    }
    std::erase(values, "");
    return values;
}

std::ptrdiff_t line_of(const Token& token, std::string_view text) {
    return std::count(text.data(), token.text.data(), '\n') + 1;
}

/// Any file but Composer's autoloader may hold more rules.
void note_includes(const std::string& file, std::string_view text, std::span<const Token> tokens,
                   Formatter& formatter) {
    const auto is_autoloader = [](const Token& each) { return each.content.ends_with("autoload.php"); };
    for (auto token = tokens.begin(); token != tokens.end(); ++token) {
        if (token->is_include() &&
            std::none_of(token, std::ranges::find(token, tokens.end(), ";", &Token::text), is_autoloader)) {
            formatter.unread.push_back(
                fmt::format("the file that line {} of {} includes", line_of(*token, text), file));
        }
    }
}

void read_cs_fixer(const std::string& file, const std::string& text, Formatter& formatter) {
    const std::vector<Token> tokens = tokenize_file(text, {});
    note_includes(file, text, tokens, formatter);
    const std::span rules(finder_rules);
    bool are_starts_known = true;
    std::optional<bool> has_shortening_rule;
    for (std::size_t i = token_padding; i + token_padding < tokens.size(); ++i) {
        const Token& token = tokens[i];
        if (token.syntax && tokens[i + 1].is("=>")) {
            const bool is_on = !tokens[i + 2].is("false");
            formatter.shortens_names |= is_on && is_one_of(token.content, words("@Symfony", "@PhpCsFixer"));
            has_shortening_rule = token.content == shortening_rule ? is_on : has_shortening_rule;
        }
        const auto rule = std::ranges::find_if(rules, [&token](const auto& each) { return token.is(each.first); });
        const bool is_start = token.is("in", "append");
        const std::size_t end = tokens[i + 1].partner;
        if (!tokens[i - 1].is("->") || !tokens[i + 1].is("(") || end <= i + 1 ||
            (rule == rules.end() && !is_start && !token.is("path", "filter", "depth", "notContains"))) {
            continue;
        }
        const auto values = literal_arguments(std::span(tokens).subspan(i + 2, end - i - 2), file);
        if (!values || (rule == rules.end() && !is_start)) {
            formatter.unread.push_back(fmt::format("{}() in line {} of {}", token.text, line_of(token, text), file));
            are_starts_known = are_starts_known && !is_start;
            continue;
        }
        for (const std::string& value : *values) {
            if (is_start) {
                add_start(value, formatter);
            } else {
                add_finder_rule(rule->second, value, formatter);
            }
        }
    }
    if (!are_starts_known) {
        formatter.starts.clear();
    }
    formatter.shortens_names = has_shortening_rule.value_or(formatter.shortens_names);
}

}  // namespace

bool Formatter::covers(const std::string& path) const {
    return starts.empty() ||
           std::ranges::any_of(starts, [&](const std::string& each) { return size_of_start(each, path).has_value(); });
}

bool Formatter::is_excluded_by(const Exclusion& exclusion, const std::string& path) const {
    if (starts.empty() || !matches_from_start) {
        return exclusion.matches('/' + path);
    }
    bool is_reached = false;
    for (const std::string& start : starts) {
        if (const std::optional<std::size_t> size = size_of_start(start, path)) {
            if (!exclusion.matches('/' + path.substr(*size))) {
                return false;
            }
            is_reached = true;
        }
    }
    return is_reached;
}

std::vector<Formatter> formatters_of(const Package& package) {
    std::vector<Formatter> formatters;
    const auto read_first = [&](std::initializer_list<const char*> names, Reader reader) {
        const auto* const name =
            std::ranges::find_if(names, [&](const char* each) { return exists(join_path(package.folder, each)); });
        if (name != names.end()) {
            read_with(reader, *name, formatters.emplace_back(Formatter{*name, package.folder}));
        }
        return name != names.end();
    };
    read_first({".phpcs.xml", "phpcs.xml", ".phpcs.xml.dist", "phpcs.xml.dist"}, read_code_sniffer);
    read_first({".php-cs-fixer.php", ".php-cs-fixer.dist.php", ".php_cs", ".php_cs.dist"}, read_cs_fixer);
    if (!read_first({"pint.json"}, read_pint) && is_one_of("laravel/pint", package.requirements)) {
        read_pint("pint.json", "{}", formatters.emplace_back(Formatter{"Pint", package.folder}));
    }
    return formatters;
}

}  // namespace phpfqn
