#include "cli/move/prefilter.hpp"

#include "cli/system/paths.hpp"
#include "grammar/php/scan.hpp"
#include "resolver/resolved_file.hpp"

namespace phpfqn {
namespace {

void for_each_word(std::string_view text, const auto& visit) {
    for (scan::Cursor c = scan::cursor_over(text); !c.done(); c.advance()) {
        c.seek_in_blocks([](const char* at) { return scan::word_bytes_in(scan::block_at(at)); });
        if (const std::string_view word = c.take_word_bytes(); !word.empty()) {
            visit(Symbol{SymbolKind::class_like, word});
        }
    }
}

}  // namespace

Prefilter::Prefilter(const Renames& renames, const std::map<std::string, std::string>& moves,
                     std::span<const std::string> vanishing_paths) {
    for (const auto& [kind, from, to] : renames.all()) {
        add(from);
        add("__NAMESPACE__ " + std::string(is_qualified(from) ? namespace_of(from) : from));
        // A function or constant may capture the calls in its new namespace.
        if (kind != SymbolKind::class_like && !to.empty()) {
            add(to);
        }
    }
    for (const auto& [from, to] : moves) {
        add("__DIR__ " + std::string(name_of(from)));
        add("__FILE__ " + std::string(name_of(from)));
    }
    std::ranges::for_each(vanishing_paths, std::bind_front(&Prefilter::add, this));
}

void Prefilter::add(std::string_view words_needed) {
    std::vector<std::size_t>& ids = needs_.emplace_back();
    for_each_word(arena_.keep(words_needed), [&](Symbol word) {
        initials_ |= bit_of(word);
        ids.push_back(ids_.try_emplace(word, ids_.size()).first->second);
    });
}

bool Prefilter::may_concern(std::string_view text) const {
    std::vector<bool> is_present(ids_.size());
    for_each_word(text, [&](Symbol word) {
        if (const auto id = (initials_ & bit_of(word)) == 0 ? ids_.end() : ids_.find(word); id != ids_.end()) {
            is_present[id->second] = true;
        }
    });
    return std::ranges::any_of(needs_, [&](const std::vector<std::size_t>& ids) {
        return std::ranges::all_of(ids, [&](std::size_t id) { return is_present[id]; });
    });
}

}  // namespace phpfqn
