#include "rewriter/move/prefilter.hpp"

#include "grammar/php/scan.hpp"

namespace phpfqn {
namespace {

/// Words ignore letter case, as classes do.
constexpr Symbol as_key(std::string_view word) { return {SymbolKind::class_like, word}; }

constexpr auto words_of_own_place =
    words("__DIR__", "__FILE__", "__NAMESPACE__", "__autoload", "spl_autoload_register");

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
        sizes_by_initial_[byte(to_lower(word.front()))].set(word.size() % longest);
        has_odd_words_ = has_odd_words_ || std::ranges::any_of(word, [](char c) { return byte(c) >= 0x80; });
    }
}

bool Prefilter::note_if_wanted(std::string_view word, SymbolSet& present) const {
    if (!word.empty() && sizes_by_initial_[byte(to_lower(word.front()))][word.size() % longest] &&
        words_.contains(as_key(word))) {
        present.insert(as_key(word));
        return true;
    }
    return false;
}

Prefilter::Verdict Prefilter::verdict_on(std::string_view text) const {
    constexpr std::size_t longest_escape = 5;
    SymbolSet present;
    std::string lines;
    std::size_t copied = 0;
    for (scan::Cursor c = scan::cursor_over(text); !c.done(); c.advance()) {
        c.seek_in_blocks([](const char* at) { return scan::word_bytes_in(scan::block_at(at)); });
        const bool may_be_escape = c.at != text.data() && c.at[-1] == '\\' && has("nrtvefxu01234567", c.peek());
        const std::string_view word = c.take_word_bytes();
        bool is_wanted = note_if_wanted(word, present);
        for (std::size_t size = 1; may_be_escape && size <= std::min(longest_escape, word.size()); ++size) {
            is_wanted = note_if_wanted(word.substr(size), present) || is_wanted;
        }
        if (const auto at = static_cast<std::size_t>(word.data() - text.data()); is_wanted && at >= copied) {
            const std::size_t begin = text.rfind('\n', at) + 1;
            copied = std::min(text.find('\n', at), text.size());
            lines.append(text.substr(begin, copied - begin)).push_back('\n');
        }
    }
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
