#include "rewriter/move/prefilter.hpp"

#include <climits>

#include "grammar/php/scan.hpp"

namespace phpfqn {
namespace {

/// Words ignore letter case, as classes do.
constexpr Symbol as_key(std::string_view word) { return {SymbolKind::class_like, word}; }

constexpr auto words_of_own_place = words("__DIR__", "__FILE__", "__NAMESPACE__", "__autoload", "spl_autoload_register",
                                          "token_get_all", "php_strip_whitespace");

}  // namespace

Prefilter::Prefilter(const Renames& renames, std::span<const std::string_view> segments) {
    for (const auto& [kind, from, to] : renames.all()) {
        add_name(from);
        // A function or constant may capture the calls in its new namespace.
        if (kind != SymbolKind::class_like && !to.empty()) {
            add_name(to);
        }
        const std::string_view name = from;
        for (std::size_t at = name.find('_', 1); !is_qualified(name) && at != std::string_view::npos;
             at = name.find('_', at + 1)) {
            add_word(name.substr(0, at + 1));
            add_word(name.substr(at + 1));
        }
    }
    for (const std::string_view segment : segments) {
        const std::string_view first = scan::cursor_over(segment).take_word_bytes();
        has_odd_words_ = has_odd_words_ || first.empty();
        add_word(first);
    }
    std::ranges::for_each(words_of_own_place, std::bind_front(&Prefilter::add_word, this));
}

void Prefilter::add_name(std::string_view name) {
    names_by_last_word_[as_key(last_segment(name))].push_back(name);
    for (; !name.empty(); name = namespace_of(name)) {
        add_word(last_segment(name));
    }
}

void Prefilter::add_word(std::string_view word) {
    if (!word.empty()) {
        words_.insert(as_key(word));
        // Any byte may follow a word of one letter.
        const std::span starts =
            std::span(is_wanted_start_).subspan(start_of(word[0], word.size() > 1 ? word[1] : ' '));
        std::ranges::fill(starts.first(word.size() > 1 ? 1 : UCHAR_MAX + 1 - ' '), 1);
        has_odd_words_ = has_odd_words_ || std::ranges::any_of(word, [](char c) { return byte(c) >= 0x80; });
    }
}

bool Prefilter::note_if_wanted(std::string_view word, SymbolSet& present) const {
    if (words_.contains(as_key(word))) {
        present.insert(as_key(word));
        return true;
    }
    return false;
}

Prefilter::Verdict Prefilter::verdict_on(std::string_view text) const {
    constexpr std::size_t longest_escape = 5;
    SymbolSet present;
    std::vector<Span> lines;
    const auto read_word = [&](std::size_t at) {
        const bool may_be_escape = at > 0 && text[at - 1] == '\\' && has("nrtvefxu01234567", text[at]);
        const std::string_view word = scan::cursor_over(text.substr(at)).take_word_bytes();
        bool is_wanted = note_if_wanted(word, present);
        for (std::size_t size = 1; may_be_escape && size <= std::min(longest_escape, word.size()); ++size) {
            is_wanted = note_if_wanted(word.substr(size), present) || is_wanted;
        }
        if (is_wanted && (lines.empty() || at >= lines.back().end)) {
            lines.push_back(
                {to_offset(text.rfind('\n', at) + 1), to_offset(std::min(text.find('\n', at), text.size()))});
        }
    };
    scan::for_each_word_start(text, [&](std::size_t at) {
        if (at == 0 || at + 1 == text.size() || text[at - 1] == '\\' ||
            is_wanted_start_[start_of(text[at], text[at + 1])] != 0) {
            read_word(at);
        }
    });
    const auto has_all_words = [&present](std::string_view name) {
        while (!name.empty() && present.contains(as_key(last_segment(name)))) {
            name = namespace_of(name);
        }
        return name.empty();
    };
    Verdict verdict{.may_mention = has_odd_words_,
                    .lines = has_odd_words_ ? std::nullopt : std::optional(std::move(lines))};
    for (const Symbol word : present) {
        const auto names = names_by_last_word_.find(word);
        verdict.may_name |= names != names_by_last_word_.end() && std::ranges::any_of(names->second, has_all_words);
        (is_one_of_ignoring_case(word.name, words_of_own_place) ? verdict.uses_own_place : verdict.may_mention) = true;
    }
    return verdict;
}

}  // namespace phpfqn
