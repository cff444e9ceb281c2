// Names as PHP compares them.
#pragma once

#include <cstring>
#include <memory_resource>
#include <unordered_map>
#include <unordered_set>

#include "grammar/php/declarations.hpp"

namespace phpfqn {

inline constexpr std::array symbol_kinds{SymbolKind::class_like, SymbolKind::function, SymbolKind::constant};

constexpr bool is_qualified(std::string_view name) { return has(name, '\\'); }
constexpr std::string_view first_segment(std::string_view name) { return name.substr(0, name.find('\\')); }
constexpr std::string_view last_segment(std::string_view name) { return name.substr(name.rfind('\\') + 1); }

inline constexpr std::string_view relative_prefix = "namespace\\";
constexpr bool is_namespace_relative(std::string_view name) { return starts_with_ignoring_case(name, relative_prefix); }

/// `A\B` for `A\B\C`, and nothing for a global name.
constexpr std::string_view namespace_of(std::string_view name) {
    return name.substr(0, is_qualified(name) ? name.rfind('\\') : 0);
}

/// The number of leading namespaces that two names share, or with `/`, of folders that two paths do.
constexpr std::size_t shared_segments(std::string_view a, std::string_view b, char separator = '\\') {
    return static_cast<std::size_t>(std::count(a.begin(), std::ranges::mismatch(a, b).in1, separator));
}

constexpr std::string_view label_of(SymbolKind kind) {
    return words("class", "function", "constant")[static_cast<std::size_t>(kind)];
}

/// A name of some kind. Letter case matters only in the last segment of a constant.
struct Symbol {
    SymbolKind kind = SymbolKind::class_like;
    std::string_view name;

    friend bool operator==(const Symbol& a, const Symbol& b) {
        return a.kind == b.kind &&
               (a.name == b.name || (equals_ignoring_case(a.name, b.name) &&
                                     (a.kind != SymbolKind::constant || last_segment(a.name) == last_segment(b.name))));
    }
};

/// Whether no program can tell two spellings apart. `::class` and autoloaders see the letter case of a class.
constexpr bool are_same_name(SymbolKind kind, std::string_view a, std::string_view b) {
    return kind == SymbolKind::function ? equals_ignoring_case(a, b) : a == b;
}

struct SymbolHash {
    std::size_t operator()(const Symbol& symbol) const {
        constexpr std::uint64_t lower_case_bits = 0x2020202020202020;
        constexpr std::uint64_t multiplier = 0x9E3779B97F4A7C15;
        auto hash = static_cast<std::uint64_t>(symbol.kind);
        const auto mix = [&hash](std::uint64_t chunk) {
            hash = (hash ^ (chunk | lower_case_bits)) * multiplier;
            hash ^= hash >> 32U;
        };
        std::string_view rest = symbol.name;
        for (std::uint64_t chunk = 0; rest.size() >= sizeof chunk; rest.remove_prefix(sizeof chunk)) {
            std::memcpy(&chunk, rest.data(), sizeof chunk);
            mix(chunk);
        }
        std::uint64_t tail = 0;
        for (const char c : rest) {
            tail = (tail << 8U) | byte(c);
        }
        mix(tail);
        return hash;
    }
};

template <class Value>
using SymbolMap = std::pmr::unordered_map<Symbol, Value, SymbolHash>;
using SymbolSet = std::pmr::unordered_set<Symbol, SymbolHash>;

/// The symbol by which an import table is searched: `C\D` goes through the class table, whatever it names.
constexpr Symbol alias_in(SymbolKind kind, std::string_view written) {
    const std::string_view first = first_segment(written);
    return {first.size() == written.size() ? kind : SymbolKind::class_like, first};
}

/// Memory that lives as long as one file's names, and is freed at once.
class Arena : public std::pmr::monotonic_buffer_resource {
public:
    Arena() : monotonic_buffer_resource(8192) {}

    template <class... Texts>
    std::string_view concat(const Texts&... texts) {
        char* const begin = static_cast<char*>(allocate((std::string_view(texts).size() + ... + 1), 1));
        char* end = begin;
        // With GCC 12, `std::ranges::copy` would copy byte by byte.
        ((end = std::copy_n(std::string_view(texts).data(), std::string_view(texts).size(), end)), ...);
        return {begin, end};
    }

    std::string_view keep(std::string_view text) { return concat(text); }

    /// Joins with a backslash, unless `prefix` is empty.
    std::string_view join(std::string_view prefix, std::string_view name) {
        return prefix.empty() ? name : concat(prefix, "\\", name);
    }
};

/// As users write a symbol for `--move` and in a baseline: `App\Cart`, `App\total()` or `const App\SIZE`.
std::string with_kind(Symbol symbol);
Symbol symbol_with_kind(std::string_view text);

/// Whether a text is words with single backslashes between them.
bool is_full_name(std::string_view text);

/// Whether the name means the same in every namespace: `self`, `int`, `null` and the like.
bool is_special(Symbol symbol);

/// Whether some supported PHP would not read the word as an ordinary name.
bool is_reserved(Symbol symbol);

/// Whether the keyword can start an expression or statement that PHP 8 reads as one name: `new\Foo`.
bool is_operator_keyword(std::string_view word);

/// Whether PHP deprecates the word as a name, or its manual asks not to use it.
bool is_soft_reserved(std::string_view word);

/// Whether PHP 8 warns about the word as a type that is not imported, as in `function f(integer $n)`.
bool is_confusable_type(std::string_view word);

/// Whether PHP's compiler or optimizer treats a qualified call to this global function specially.
bool is_optimized_function(std::string_view name);

/// A glob with a backslash is matched against the full name, and any other against the last segment.
bool matches_any(std::span<const std::string> globs, Symbol symbol);

}  // namespace phpfqn
