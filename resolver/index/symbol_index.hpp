// What the project declares, and what PHP itself does.
#pragma once

#include <tsl/robin_map.h>

#include <memory>
#include <mutex>
#include <set>
#include <span>
#include <vector>

#include "grammar/text/bytes.hpp"
#include "resolver/index/catalog.hpp"

namespace phpfqn {

/// Development code is tests, with their stubs and fixtures. Production runs without it.
enum class Purpose : std::uint8_t { production, development };

class SymbolIndex {
public:
    struct Entry {
        Symbol symbol;
        std::string_view file;  ///< The declaring file, or the first by name of several. A built-in has none.
        SymbolInfo info{};
        Purpose purpose = Purpose::production;  ///< Development only if all its declarations are.
        bool is_built_in = false;
        bool has_several_files = false;
    };

    /// A new index holds PHP's built-ins.
    explicit SymbolIndex(ScanOptions scan_options = {});

    /// The options with which files must be scanned for this index.
    [[nodiscard]] ScanOptions scan_options() const { return scan_options_; }

    /// The catalog is empty without `ScanOptions::usage`.
    [[nodiscard]] const Catalog& catalog() const { return *catalog_; }

    /// Adds a file's declarations. The order of the files does not affect `find` or `knows_spelling`.
    void add(std::string_view file, std::span<const Declaration> declarations, Purpose purpose = Purpose::production);

    /// Notes what a file imports, as evidence for the imports that other files lack. Another version of the same
    /// file makes no import count twice.
    void add_imports(std::string_view file, std::span<const ImportClause> imports);
    void add_uses(std::string_view file, std::span<const ImportClause> uses);

    void add_computed_names(const ComputedNames& names);

    /// Notes that tests may declare a global function anew in any namespace.
    void add_mocked(std::string_view function);
    [[nodiscard]] bool may_be_mocked(Symbol symbol) const { return mocked_.contains(symbol); }

    /// Notes that a part of the project could not be read, so that a symbol which is not found may still be declared.
    void mark_incomplete() {
        digest_ += is_complete_ ? 1 : 0;
        is_complete_ = false;
    }
    [[nodiscard]] bool is_complete() const { return is_complete_; }

    /// With `ScanOptions::aliases`: all that a file declares, in its order.
    [[nodiscard]] std::span<const Declaration> declarations_in(std::string_view file) const {
        const auto found = by_file_.find(file);
        return found == by_file_.end() ? std::span<const Declaration>{} : found->second;
    }

    /// A digest of all that was added, whatever the order.
    [[nodiscard]] Digest digest() const { return digest_; }

    [[nodiscard]] std::span<const Entry> entries() const { return entries_; }

    [[nodiscard]] const Entry* find(Symbol symbol) const;

    [[nodiscard]] bool is_built_in(Symbol symbol) const {
        const Entry* const entry = find(symbol);
        return entry != nullptr && entry->is_built_in;
    }

    /// The classes with the short name of a full one, by their full names. Of very many, only the `most_namesakes` that
    /// sort nearest to it. Call it only once the index is complete.
    [[nodiscard]] std::span<const Entry* const> classes_named_like(std::string_view name) const;
    static constexpr std::size_t most_namesakes = 64;

    /// Whether a class is declared in exactly this letter case.
    [[nodiscard]] bool knows_spelling(std::string_view class_name) const;

private:
    /// Merges into the symbol's first entry. Further entries only record its other letter cases.
    void insert(const Entry& entry);
    SymbolInfo& info_of(Symbol symbol) { return entries_[first_entries_.at(symbol)].info; }

    ScanOptions scan_options_;
    Digest digest_ = 0;
    bool is_complete_ = true;
    std::unique_ptr<Catalog> catalog_ = std::make_unique<Catalog>();
    std::unique_ptr<Arena> arena_ = std::make_unique<Arena>();
    std::vector<Entry> entries_;
    tsl::robin_map<Symbol, std::uint32_t, SymbolHash, std::equal_to<>, std::allocator<std::pair<Symbol, std::uint32_t>>,
                   /*StoreHash=*/true>
        first_entries_;
    std::set<std::pair<SymbolKind, std::string_view>> other_spellings_;
    std::unordered_set<Symbol, SymbolHash> mocked_;
    std::unordered_set<Digest> imports_;
    std::unordered_map<std::string_view, std::vector<Declaration>> by_file_;

    /// Made on first use, since most runs meet no class that is not declared.
    struct ByShortName {
        std::once_flag is_made;
        std::vector<const Entry*> classes;  ///< Those of one short name lie together, sorted by full name.
    };
    std::unique_ptr<ByShortName> by_short_name_ = std::make_unique<ByShortName>();
};

}  // namespace phpfqn
