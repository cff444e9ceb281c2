// Tells from a file's words alone how a move may concern it.
#pragma once

#include "rewriter/base/renames.hpp"

namespace phpfqn {

/// However a name or a path is written, each of its words is somewhere in the file.
class Prefilter {
public:
    struct Verdict {
        bool may_name = false;        ///< It has all words of a name that moves.
        bool may_mention = false;     ///< It has some word of such a name, or of a path that changes.
        bool uses_own_place = false;  ///< Its code may depend on a name or a path without having any word of it.
        std::optional<std::vector<Span>>
            lines{};  ///< Those that have such a word, if no other line can mention anything.
    };

    /// `segments` are the names of the files and folders that change.
    Prefilter(const Renames& renames, std::span<const std::string_view> segments);

    [[nodiscard]] Verdict verdict_on(std::string_view text) const;

private:
    void add_name(std::string_view name);
    void add_word(std::string_view word);
    bool note_if_wanted(std::string_view word, SymbolSet& present) const;

    /// Of a word's first two bytes, in any letter case.
    static std::size_t start_of(char first, char second) { return (byte(first) | 0x20U) << 8U | byte(second) | 0x20U; }

    SymbolSet words_;
    std::vector<std::uint8_t> is_wanted_start_ =
        std::vector<std::uint8_t>(1U << 16U);  ///< It spares most words the search.
    SymbolMap<std::vector<std::string_view>> names_by_last_word_;
    bool has_odd_words_ = false;  ///< Some may be written with escapes, or are no words at all.
};

}  // namespace phpfqn
