#include "cli/setup/formatter_rules.hpp"

#include <fmt/format.h>
#include <boost/algorithm/string/replace.hpp>
#include <boost/algorithm/string/trim.hpp>

#include <regex>

#include "grammar/text/glob.hpp"
#include "grammar/text/paths.hpp"

namespace phpfqn {
namespace {

/// What of a path a rule is matched against.
using Subject = std::string (*)(const std::string&);

std::string from_start(const std::string& path) { return path.substr(1); }
std::string file_name(const std::string& path) { return std::string(name_of(path)); }

/// A pattern such as `./tests` needs some text before the slash, as an absolute path has.
std::string as_absolute(const std::string& path) { return "/." + path; }

void add_regex(const std::string& regex, bool ignores_case, Subject subject, Formatter& formatter) {
    constexpr std::size_t longest = 1000;  // The library recurses for each term.
    if (regex.size() > longest) {
        formatter.unread.push_back(fmt::format("a pattern of over {} characters in {}", longest, formatter.file));
        return;
    }
    try {
        const std::regex compiled(regex, ignores_case ? std::regex::icase : std::regex::ECMAScript);
        formatter.exclusions.push_back(
            {[=](const std::string& path) { return std::regex_search(subject(path), compiled); }});
    } catch (const std::regex_error&) {
        formatter.unread.push_back(fmt::format("the pattern {} in {}", regex, formatter.file));
    }
}

/// Where the flags of a regular expression with delimiters begin, if the Finder takes the text for one.
std::optional<std::size_t> flags_of_regex(std::string_view text) {
    const std::size_t last = text.find_last_not_of("imsxuADUn");
    if (last == std::string_view::npos || last < 2) {
        return std::nullopt;
    }
    const std::string ends{text.front(), text[last]};
    const bool is_regex = ends[0] == ends[1] ? !is_word_byte(ends[0]) && !has("*? \\", ends[0])
                                             : is_one_of(ends, words("{}", "()", "[]", "<>"));
    return is_regex ? std::optional(last + 1) : std::nullopt;
}

}  // namespace

void add_finder_rule(FinderRule rule, std::string value, Formatter& formatter) {
    if (rule == FinderRule::exclude) {
        boost::trim_right_if(value, [](char c) { return c == '/'; });
        formatter.exclusions.push_back(
            {[part = '/' + value + '/'](const std::string& path) { return has(path, part); }, value + '/'});
    } else if (const std::optional<std::size_t> flags = flags_of_regex(value)) {
        add_regex(value.substr(1, *flags - 2), has(value.substr(*flags), 'i'),
                  rule == FinderRule::not_name ? file_name : from_start, formatter);
    } else if (rule == FinderRule::not_name) {
        formatter.exclusions.push_back(
            {[value](const std::string& path) { return matches_glob(value, name_of(path)); }, value});
    } else {
        formatter.exclusions.push_back(
            {[value](const std::string& path) { return has(from_start(path), value); }, value});
    }
}

/// It is a regular expression in which `*` stands for any text. Most are plain enough for a glob, which is far quicker.
void add_code_sniffer_pattern(const std::string& pattern, bool is_relative, Formatter& formatter) {
    const Subject subject = is_relative ? from_start : as_absolute;
    std::string plain = boost::replace_all_copy(boost::replace_all_copy(pattern, "\\.", "."), "\\/", "/");
    const bool has_start = plain.starts_with('^');
    const bool has_end = plain.ends_with('$');
    plain = plain.substr(has_start ? 1 : 0, plain.size() - (has_start ? 1 : 0) - (has_end ? 1 : 0));
    if (plain.find_first_of("\\^$()[]{}|+?") != std::string::npos) {
        const std::string inner = boost::trim_copy_if(pattern, [](char c) { return c == '*'; });
        add_regex(boost::replace_all_copy(inner, "*", ".*"), true, subject, formatter);
        return;
    }
    const std::string glob = (has_start ? "" : "*") + boost::replace_all_copy(plain, "./", "?/") + (has_end ? "" : "*");
    const auto matches = [=](const std::string& path) {
        return matches_glob(glob, subject(path), {.ignores_case = true});
    };
    plain = plain.substr(plain.starts_with("*/") ? 2 : 0);
    plain.resize(plain.size() - (plain.ends_with("/*") ? 1 : 0));
    formatter.exclusions.push_back({matches, boost::replace_all_copy(plain, "/*/", "/**/")});
}

}  // namespace phpfqn
