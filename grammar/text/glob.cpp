#include "grammar/text/glob.hpp"

#include <optional>
#include <regex>
#include <utility>

#include "grammar/text/text.hpp"

namespace phpfqn {
namespace {

char folded(char c, GlobSyntax syntax) { return syntax.ignores_case ? to_lower(c) : c; }

char take_literal(std::string_view& glob, GlobSyntax syntax) {
    if (syntax.backslash_escapes && glob.size() > 1 && glob.front() == '\\') {
        glob.remove_prefix(1);
    }
    return folded(std::exchange(glob, glob.substr(1)).front(), syntax);
}

/// Takes `[...]`, and tells whether the set holds a byte. An unclosed bracket is no set, and is not taken.
std::optional<bool> take_set(std::string_view& glob, char c, GlobSyntax syntax) {
    std::string_view rest = glob.substr(1);
    const bool is_negated = rest.starts_with('!') || rest.starts_with('^');
    rest.remove_prefix(is_negated ? 1 : 0);
    bool holds = false;
    for (bool is_first = true; !rest.empty(); is_first = false) {
        if (!is_first && rest.front() == ']') {
            glob = rest.substr(1);
            return holds != is_negated;
        }
        if (const std::size_t end = rest.find(":]");
            rest.starts_with("[:") && end != std::string_view::npos && end > 1) {
            const std::regex_traits<char> classes;
            holds = holds || classes.isctype(c, classes.lookup_classname(&rest[2], &rest[end]));
            rest.remove_prefix(end + 2);
            continue;
        }
        const char first = take_literal(rest, syntax);
        char last = first;
        if (rest.size() > 1 && rest[0] == '-' && rest[1] != ']') {
            rest.remove_prefix(1);
            last = take_literal(rest, syntax);
        }
        holds = holds || (byte(first) <= byte(c) && byte(c) <= byte(last));
    }
    return std::nullopt;
}

/// Takes what stands for one byte, and tells whether that matches.
bool take_match(std::string_view& glob, char c, GlobSyntax syntax) {
    if (const std::optional<bool> holds = glob.front() == '[' ? take_set(glob, c, syntax) : std::nullopt) {
        return *holds;
    }
    const bool is_any = glob.front() == '?';
    return take_literal(glob, syntax) == c || is_any;
}

}  // namespace

bool matches_glob(std::string_view glob, std::string_view text, GlobSyntax syntax) {
    std::optional<std::pair<std::string_view, std::string_view>> after_star;  // Where to resume after a mismatch.
    while (!text.empty()) {
        if (glob.starts_with('*')) {
            glob.remove_prefix(1);
            after_star = {glob, text};
        } else if (!glob.empty() && take_match(glob, folded(text.front(), syntax), syntax)) {
            text.remove_prefix(1);
        } else if (after_star) {
            after_star->second.remove_prefix(1);
            std::tie(glob, text) = *after_star;
        } else {
            return false;
        }
    }
    return glob.find_first_not_of('*') == std::string_view::npos;
}

}  // namespace phpfqn
