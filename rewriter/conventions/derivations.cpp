#include "rewriter/conventions/derivations.hpp"

#include <map>

#include "grammar/text/text.hpp"

namespace phpfqn {
namespace {

using Captures = std::map<char, std::string_view>;

constexpr std::size_t placeholder_size = 3;
constexpr bool starts_placeholder(std::string_view text) { return text.starts_with('<') || text.starts_with('{'); }

std::string filled(std::string_view form, const Captures& captures) {
    std::string text;
    while (!form.empty()) {
        text += starts_placeholder(form) ? captures.at(form[1]) : form.substr(0, 1);
        form.remove_prefix(starts_placeholder(form) ? placeholder_size : 1);
    }
    return text;
}

void match(Derivation rest, std::string_view name, const Captures& captures, std::set<std::string>& results) {
    std::string_view& pattern = rest.pattern;
    while (!pattern.empty() && !name.empty() && pattern.front() == name.front()) {
        pattern.remove_prefix(1);
        name.remove_prefix(1);
    }
    if (pattern.empty() && name.empty()) {
        results.insert(filled(rest.result, captures));
    }
    for (std::size_t end = 1; starts_placeholder(pattern) && end <= name.size(); ++end) {
        if (end < name.size() && name[end] != '\\') {
            continue;
        }
        Captures more = captures;
        if (more.try_emplace(pattern[1], name.substr(0, end)).first->second == name.substr(0, end)) {
            match({pattern.substr(placeholder_size), rest.result}, name.substr(end), more, results);
        }
        if (pattern.starts_with('<')) {
            return;
        }
    }
}

/// `Shop\CartTotal` is `shop.cart-total` as a tag, and else `Shop.CartTotal`.
std::string dotted(std::string_view name, Convention::Link link) {
    std::string text;
    for (const char c : name) {
        const char written = link == Convention::Link::tag ? to_lower(c) : c;
        if (written != c && !text.empty() && text.back() != '.') {
            text += '-';
        }
        text += c == '\\' ? '.' : written;
    }
    return text;
}

}  // namespace

std::set<std::string> derive(const Convention& convention, std::string_view class_name) {
    std::set<std::string> results;
    for (const Derivation& derivation : convention.derivations) {
        match(derivation, class_name, {}, results);
    }
    if (convention.tag_starts.empty()) {
        return results;
    }
    std::set<std::string> tags;
    for (const std::string& each : results) {
        tags.insert(dotted(each, convention.link));
    }
    return tags;
}

}  // namespace phpfqn
