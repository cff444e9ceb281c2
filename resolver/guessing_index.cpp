#include "resolver/guessing_index.hpp"

namespace phpfqn {
namespace {

/// It is followed by the name.
struct Record {
    std::uint64_t answer = 0;
    std::uint32_t size = 0;
    std::uint32_t kind = 0;
};

using RecordBytes = std::array<char, sizeof(Record)>;

// The answers to `knows_spelling`. Those to `find` are 0, or odd.
constexpr std::uint64_t spelling_is_known = 2;
constexpr std::uint64_t spelling_is_unknown = 4;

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
        RecordBytes bytes{};
        rest.remove_prefix(rest.copy(bytes.data(), bytes.size()));
        const auto [answer, size, kind] = std::bit_cast<Record>(bytes);
        const Symbol symbol{static_cast<SymbolKind>(kind), rest.substr(0, size)};
        rest.remove_prefix(size);
        if (answer == spelling_is_known || answer == spelling_is_unknown
                ? index.knows_spelling(symbol.name) != (answer == spelling_is_known)
                : answer_of(index.find(symbol), symbol) != answer) {
            return false;
        }
    }
    return true;
}

void GuessingIndex::note(Symbol symbol, std::uint64_t answer) const {
    const auto bytes = std::bit_cast<RecordBytes>(
        Record{answer, to_offset(symbol.name.size()), static_cast<std::uint32_t>(symbol.kind)});
    const std::string_view head(bytes.data(), bytes.size());
    Span& recent = recent_[SymbolHash{}(symbol) % recent_.size()];
    if (const std::string_view known = recent.in(records_); !known.starts_with(head) || !known.ends_with(symbol.name)) {
        recent.begin = to_offset(records_.size());
        recent.end = to_offset(records_.append(head).append(symbol.name).size());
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

Guesses GuessingIndex::take_guesses() {
    Guesses guesses;
    guesses.records_ = records_;
    records_.clear();
    recent_ = {};
    made_up_.clear();
    return guesses;
}

}  // namespace phpfqn
