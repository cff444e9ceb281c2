// Answers for an index that is not built yet, so that a file can be worked on when it is first read.
#pragma once

#include <deque>

#include "resolver/symbol_index.hpp"

namespace phpfqn {

/// What one file asked, and what it was told.
class Guesses {
public:
    /// Whether an index says the same to each, so that the file's result is the one that it would have given.
    [[nodiscard]] bool hold_in(const SymbolIndex& index) const;

private:
    friend class GuessingIndex;
    std::string records_;
};

/// It knows the built-ins, and takes capitalized classes and global functions and constants to exist.
/// It serves one thread.
class GuessingIndex : public SymbolIndex {
public:
    [[nodiscard]] const Entry* find(Symbol symbol) const override;
    [[nodiscard]] bool knows_spelling(std::string_view class_name) const override;

    /// Nothing in it can be guessed, so asking voids the guesses.
    [[nodiscard]] const Catalog& catalog() const override;

    /// Those since the last call.
    Guesses take_guesses();

private:
    void note(Symbol symbol, std::uint64_t answer) const;

    mutable std::string records_;
    mutable std::array<Span, 256> recent_{};  ///< Within the records. Most questions are repeated.
    mutable std::deque<Entry> made_up_;
};

}  // namespace phpfqn
