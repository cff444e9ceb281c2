#include "rewriter/move/prefilter.hpp"

#include "grammar/php/scan.hpp"

namespace phpfqn {
namespace {

/// Words ignore letter case, as classes do.
constexpr Symbol as_key(std::string_view word) { return {SymbolKind::class_like, word}; }

}  // namespace

Prefilter::Prefilter(const Renames& renames) {
    for (const auto& [kind, from, to] : renames.all()) {
        add(from);
        // A function or constant may capture the calls in its new namespace.
        if (kind != SymbolKind::class_like && !to.empty()) {
            add(to);
        }
    }
}

void Prefilter::add(std::string_view name) {
    names_by_last_word_[as_key(last_segment(name))].push_back(name);
    for (; !name.empty(); name = namespace_of(name)) {
        words_.insert(as_key(last_segment(name)));
    }
}

bool Prefilter::may_concern(std::string_view text) const {
    SymbolSet present;
    for (scan::Cursor c = scan::cursor_over(text); !c.done(); c.advance()) {
        c.seek_in_blocks([](const char* at) { return scan::word_bytes_in(scan::block_at(at)); });
        if (const Symbol word = as_key(c.take_word_bytes()); !word.name.empty() && words_.contains(word)) {
            present.insert(word);
        }
    }
    const auto has_all_words = [&present](std::string_view name) {
        while (!name.empty() && present.contains(as_key(last_segment(name)))) {
            name = namespace_of(name);
        }
        return name.empty();
    };
    return std::ranges::any_of(present, [&](Symbol word) {
        const auto names = names_by_last_word_.find(word);
        return names != names_by_last_word_.end() && std::ranges::any_of(names->second, has_all_words);
    });
}

}  // namespace phpfqn
