#include "resolver/guessing_index.hpp"

namespace phpfqn {
namespace {

struct Question {
    std::uint64_t answer = 0;
    std::uint32_t size = 0;  ///< Of the name, which follows.
    std::uint32_t kind = 0;
};

// The answers to `knows_spelling`. Those to `find` are 0, or odd.
constexpr std::uint64_t spelling_is_known = 2;
constexpr std::uint64_t spelling_is_unknown = 4;
constexpr std::uint64_t no_index_says_this = 6;

/// All of an entry that a rewrite looks at.
std::uint64_t answer_of(const SymbolIndex::Entry* entry, Symbol asked) {
    if (entry == nullptr) {
        return 0;
    }
    const auto& [by_reference, condition, is_annotation, sort] = entry->traits;
    std::uint64_t answer = std::uint64_t{by_reference.bits} << 8U | static_cast<std::uint8_t>(condition);
    for (const bool fact : {is_annotation, entry->file.empty(), entry->purpose == Purpose::production,
                            entry->symbol.name == asked.name, true}) {
        answer = answer * 2 + (fact ? 1 : 0);
    }
    return answer;
}

bool is_likely(Symbol symbol) {
    const std::string_view short_name = last_segment(symbol.name);
    if (symbol.kind != SymbolKind::class_like) {
        return short_name.size() == symbol.name.size();
    }
    return !short_name.empty() && to_lower(short_name.front()) != short_name.front();
}

}  // namespace

bool Guesses::hold_in(const SymbolIndex& index) const {
    for (std::string_view rest = records_; !rest.empty();) {
        const auto [answer, size, kind] = take<Question>(rest);
        const Symbol symbol{static_cast<SymbolKind>(kind), take_bytes(rest, size)};
        if (answer == spelling_is_known || answer == spelling_is_unknown
                ? index.knows_spelling(symbol.name) != (answer == spelling_is_known)
                : answer_of(index.find(symbol), symbol) != answer) {
            return false;
        }
    }
    return true;
}

void GuessingIndex::note(Symbol symbol, std::uint64_t answer) const {
    const Offset begin = to_offset(records_.size());
    put(records_, Question{answer, to_offset(symbol.name.size()), static_cast<std::uint32_t>(symbol.kind)});
    const Span record{begin, to_offset(records_.append(symbol.name).size())};
    if (Span& recent = recent_[SymbolHash{}(symbol) % recent_.size()]; recent.in(records_) == record.in(records_)) {
        records_.resize(begin);
    } else {
        recent = record;
    }
}

const SymbolIndex::Entry* GuessingIndex::find(Symbol symbol) const {
    const Entry* entry = SymbolIndex::find(symbol);
    if (entry == nullptr && is_likely(symbol)) {
        entry = &made_up_.emplace_back(Entry{symbol, "?"});
    }
    note(symbol, answer_of(entry, symbol));
    return entry;
}

bool GuessingIndex::knows_spelling(std::string_view class_name) const {
    const Symbol symbol{SymbolKind::class_like, class_name};
    const bool is_known = is_likely(symbol) || SymbolIndex::knows_spelling(class_name);
    note(symbol, is_known ? spelling_is_known : spelling_is_unknown);
    return is_known;
}

const Catalog& GuessingIndex::catalog() const {
    note({}, no_index_says_this);
    return SymbolIndex::catalog();
}

Guesses GuessingIndex::take_guesses() {
    Guesses guesses;
    guesses.records_ = records_;
    records_.clear();
    recent_ = {};
    made_up_.clear();
    return guesses;
}

}  // namespace phpfqn
