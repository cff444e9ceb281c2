// What the project declares, and what PHP itself does.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "grammar/bytes.hpp"
#include "resolver/catalog.hpp"

namespace phpfqn {

/// Development code is tests, with their stubs and fixtures. Production runs without it.
enum class Purpose : std::uint8_t { production, development };

class SymbolIndex {
public:
    struct Entry {
        Symbol symbol;
        std::string_view file;  ///< The first by name, if several declare it. Empty for a built-in.
        Traits traits{};
        Purpose purpose = Purpose::production;  ///< Development only if all its declarations are.
    };

    /// Starts out with PHP's built-ins.
    explicit SymbolIndex(Extras extras = {});

    /// What its declarations are to be scanned with.
    [[nodiscard]] Extras extras() const { return extras_; }

    /// Empty without `Extras::usage`.
    [[nodiscard]] const Catalog& catalog() const { return *catalog_; }

    /// What `find` and `knows_spelling` say does not depend on the order of the calls.
    void add(std::string_view file, std::span<const Declaration> declarations, Purpose purpose = Purpose::production);

    /// Of all that was added, in whatever order.
    [[nodiscard]] Digest digest() const { return digest_; }

    [[nodiscard]] std::span<const Entry> entries() const { return entries_; }

    [[nodiscard]] const Entry* find(Symbol symbol) const;

    [[nodiscard]] bool is_built_in(Symbol symbol) const {
        const Entry* const entry = find(symbol);
        return entry != nullptr && entry->file.empty();
    }

    /// Whether a class is declared in exactly this letter case.
    [[nodiscard]] bool knows_spelling(std::string_view class_name) const;

private:
    /// An open-addressing table, since every run fills it anew, and a node-based one allocates for each name.
    struct Slot {
        std::uint32_t hash = 0;
        std::uint32_t entry = 0;  ///< Counts from 1; a vacant slot has 0.
    };

    enum class Match : std::uint8_t { any_spelling, same_spelling };

    /// The slot of the symbol's first entry that matches, or else the vacant one where it would go.
    [[nodiscard]] std::size_t slot_of(Symbol symbol, std::uint32_t hash, Match match) const;
    Traits& traits_of(Symbol symbol);
    void insert(const Entry& entry, std::uint32_t hash);

    Extras extras_;
    Digest digest_ = 0;
    std::unique_ptr<Catalog> catalog_ = std::make_unique<Catalog>();
    std::unique_ptr<Arena> arena_ = std::make_unique<Arena>();
    std::vector<Entry> entries_;  ///< The first for a symbol speaks for it; later ones are other spellings.
    std::vector<Slot> slots_;
};

}  // namespace phpfqn
