// A fast scan for what a file declares. Unlike the parser it never fails, so broken files are indexed too.
#pragma once

#include <optional>
#include <vector>

#include "grammar/php/computed_names.hpp"
#include "grammar/php/syntax_tree.hpp"

namespace phpfqn {

enum class SymbolKind : std::uint8_t { class_like, function, constant };

enum class Condition : std::uint8_t {
    none,
    /// The file tests for a global symbol of this name, or spells the name so that PHP may not find it.
    guarded,
    /// The declaration is code only if short open tags are on.
    short_open_tag,
};

/// The parameters that a function takes by reference: a bit for each, of which the last stands for all later ones too.
struct ReferenceParameters {
    std::uint32_t bits = 0;

    static constexpr ReferenceParameters only(std::size_t position) {
        return {1U << std::min<std::size_t>(position, 31)};
    }
    static constexpr ReferenceParameters from(std::size_t position) { return {~(only(position).bits - 1)}; }

    [[nodiscard]] constexpr bool any() const { return bits != 0; }
    [[nodiscard]] constexpr bool has(std::size_t position) const { return (bits & only(position).bits) != 0; }

    friend constexpr ReferenceParameters operator|(ReferenceParameters a, ReferenceParameters b) {
        return {a.bits | b.bits};
    }
    friend bool operator==(ReferenceParameters, ReferenceParameters) = default;
};

enum class ClassKind : std::uint8_t {
    unknown,  ///< A `class_alias`, or a class whose declarations differ in kind.
    plain,
    abstract,
    final,
    interface,
    trait,
    enumeration,
};

/// What a declaration says beyond its name.
struct SymbolInfo {
    ReferenceParameters by_reference{};
    Condition condition = Condition::none;
    bool is_annotation = false;  ///< A class that Doctrine's reader takes for an annotation.
    ClassKind class_kind = ClassKind::unknown;
    friend bool operator==(const SymbolInfo&, const SymbolInfo&) = default;
};

/// Whether a class with this doc comment is an annotation to Doctrine, which also takes `@AnnotationReader`.
constexpr bool marks_annotation(std::string_view doc_comment) { return has(doc_comment, "@Annotation"); }

struct Declaration {
    SymbolKind kind = SymbolKind::class_like;
    std::string name;  ///< Fully qualified, without the leading backslash. A member is `Class::member`.
    SymbolInfo info{};

    [[nodiscard]] bool is_alias() const {
        return kind == SymbolKind::class_like && info.class_kind == ClassKind::unknown;
    }
    friend bool operator==(const Declaration&, const Declaration&) = default;
};

/// What to find beside classes, functions and constants.
struct ScanOptions {
    bool members = false;
    bool usage = false;    ///< Imports, the aliases that `class_alias` makes, and computed names.
    bool aliases = false;  ///< Those aliases alone. An index keeps them apart, with what each file declares.
    friend bool operator==(ScanOptions, ScanOptions) = default;
};

struct ImportClause {
    SymbolKind kind = SymbolKind::class_like;
    std::string target;
    std::string alias;
    friend bool operator==(const ImportClause&, const ImportClause&) = default;
};

struct ScannedFile {
    std::vector<Declaration> declarations{};
    std::vector<ImportClause> imports{};  ///< Only with `ScanOptions::usage`.
    std::vector<ImportClause> uses{};     ///< Only with `ScanOptions::usage`. See `find_names_in_use`.
    ComputedNames computed_names{};       ///< Only with `ScanOptions::usage`.
    friend bool operator==(const ScannedFile&, const ScannedFile&) = default;
};

ScannedFile scan_file(std::string_view source, ScanOptions options);

inline std::vector<Declaration> scan_declarations(std::string_view source) {
    return scan_file(source, {}).declarations;
}

}  // namespace phpfqn
