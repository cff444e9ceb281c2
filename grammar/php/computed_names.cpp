#include "grammar/php/computed_names.hpp"

#include <boost/algorithm/string/replace.hpp>

#include "grammar/text/text.hpp"

namespace phpfqn {
namespace {

constexpr bool is_quote_mark(char c) { return c == '\'' || c == '"'; }

/// The longest start of a text whose bytes all pass a test.
std::string_view start_of(std::string_view text, auto passes) {
    return {text.begin(), std::ranges::find_if_not(text, passes)};
}

/// Whether a text starts with `'Lib\Str'` or `Str::class`.
bool starts_with_class(std::string_view text) {
    const bool is_quoted = !text.empty() && is_quote_mark(text.front());
    text.remove_prefix(is_quoted ? 1 : 0);
    const std::string_view name = start_of(text, [](char c) { return is_word_byte(c) || c == '\\'; });
    return is_quoted ? has(name, '\\') : text.substr(name.size()).starts_with("::class");
}

std::string_view without_leading_space(std::string_view text) { return text.substr(start_of(text, is_space).size()); }

/// By PHP's own functions, or by telling Composer's loader of more than composer.json has.
bool registers_autoloader(std::string_view source) {
    static constexpr auto calls = words("spl_autoload_register(", "spl_autoload_register (", "function __autoload",
                                        "->addPsr4(", "->setPsr4(", "->addClassMap(");
    return std::ranges::any_of(calls, [source](std::string_view call) { return has(source, call); });
}

}  // namespace

ComputedNames find_computed_names(std::string_view source) {
    ComputedNames names{.makes_constants = has(source, "define($") || has(source, "define( $"),
                        .makes_aliases = has(source, "class_alias($"),
                        .registers_autoloader = registers_autoloader(source)};
    const bool defines = has(source, "define(");
    for (std::string_view rest = source; !rest.empty();) {
        rest.remove_prefix(start_of(rest, std::not_fn(is_quote_mark)).size());
        if (rest.empty()) {
            break;
        }
        const char quote = rest.front();
        rest.remove_prefix(1);
        std::string_view word = start_of(rest, [](char c) { return is_word_byte(c) || c == '\\'; });
        if (word.empty() || !rest.substr(word.size()).starts_with(quote)) {
            continue;
        }
        const std::string_view after = without_leading_space(rest.substr(word.size() + 1));
        word.remove_suffix(word.ends_with('\\') ? 1 : 0);  // As in `'define(\'A\', 1);'`.
        if (after.starts_with("=>") && starts_with_class(without_leading_space(after.substr(2)))) {
            names.aliases.push_back(boost::replace_all_copy(std::string(word), R"(\\)", R"(\)"));
        }
        if (defines && std::ranges::none_of(word, [](char c) { return c >= 'a' && c <= 'z'; })) {
            names.constants.emplace_back(word);
        }
    }
    return names;
}

}  // namespace phpfqn
