#include "cli/system/wildcards.hpp"

#include <boost/algorithm/string/replace.hpp>
#include <regex>

#include "cli/system/native.hpp"
#include "cli/system/paths.hpp"
#include "grammar/text/text.hpp"

namespace phpfqn {
namespace {

char take_literal(std::string_view& pattern) {
    pattern.remove_prefix(pattern.size() > 1 && pattern.front() == '\\' ? 1 : 0);
    return std::exchange(pattern, pattern.substr(1)).front();
}

/// Takes `[...]` and tells whether it holds a byte. Nothing if the bracket is never closed.
std::optional<bool> take_set(std::string_view& pattern, char c) {
    std::string_view rest = pattern.substr(1);
    const bool is_negated = rest.starts_with('!') || rest.starts_with('^');
    rest.remove_prefix(is_negated ? 1 : 0);
    bool holds = false;
    for (bool is_first = true; !rest.empty(); is_first = false) {
        if (!is_first && rest.front() == ']') {
            pattern = rest.substr(1);
            return holds != is_negated;
        }
        if (const std::size_t end = rest.find(":]");
            rest.starts_with("[:") && end != std::string_view::npos && end > 1) {
            const std::regex_traits<char> classes;
            holds = holds || classes.isctype(c, classes.lookup_classname(&rest[2], &rest[end]));
            rest.remove_prefix(end + 2);
            continue;
        }
        const char first = take_literal(rest);
        const bool is_range = rest.size() > 1 && rest[0] == '-' && rest[1] != ']';
        const char last = is_range ? take_literal(rest = rest.substr(1)) : first;
        holds = holds || (byte(first) <= byte(c) && byte(c) <= byte(last));
    }
    return std::nullopt;
}

bool take_match(std::string_view& pattern, char c) {
    if (const std::optional<bool> holds = pattern.front() == '[' ? take_set(pattern, c) : std::nullopt) {
        return *holds;
    }
    const bool is_any = pattern.front() == '?';
    return take_literal(pattern) == c || is_any;
}

void expand(const std::string& folder, std::string_view rest, std::vector<std::string>& found) {
    const std::size_t wildcard = rest.find_first_of("*?");
    if (wildcard == std::string_view::npos) {
        if (exists(folder + std::string(rest))) {
            found.push_back(folder + std::string(rest));
        }
        return;
    }
    const std::size_t begin = rest.rfind('/', wildcard) + 1;
    const std::size_t end = std::min(rest.find('/', wildcard), rest.size());
    const std::string parent = folder + std::string(rest.substr(0, begin));
    const std::string pattern = boost::replace_all_copy(lower_case(rest.substr(begin, end - begin)), "[", "\\[");
    if (is_folder(real_path(parent))) {
        native::list_folder(real_path(parent), [&](native::EntryKind /*kind*/, std::string_view name) {
            if (matches_wildcards(pattern, lower_case(name)) && (!name.starts_with('.') || pattern.starts_with('.'))) {
                expand(parent + std::string(name), rest.substr(end), found);
            }
        });
    }
}

}  // namespace

bool matches_wildcards(std::string_view pattern, std::string_view name) {
    std::optional<std::pair<std::string_view, std::string_view>> after_star;
    while (!name.empty()) {
        if (pattern.starts_with('*')) {
            after_star = {pattern = pattern.substr(1), name};
        } else if (!pattern.empty() && take_match(pattern, name.front())) {
            name.remove_prefix(1);
        } else if (after_star) {
            after_star->second.remove_prefix(1);
            std::tie(pattern, name) = *after_star;
        } else {
            return false;
        }
    }
    return pattern.find_first_not_of('*') == std::string_view::npos;
}

std::vector<std::string> expand_argument(const std::string& argument) {
    std::vector<std::string> found;
    if (native::is_windows && argument.find_first_of("*?") != std::string::npos) {
        expand("", with_slashes(argument), found);
        std::ranges::sort(found);
    }
    return found.empty() ? std::vector{with_slashes(argument)} : found;
}

}  // namespace phpfqn
