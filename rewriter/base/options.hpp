// What the user asks of a rewrite.
#pragma once

#include <vector>

#include "resolver/rules.hpp"
#include "rewriter/conventions/frameworks.hpp"

namespace phpfqn {

enum class Dialect : std::uint8_t { php, draft };
enum class Mode : std::uint8_t { qualify, normalize, shorten, none };
enum class NameKind : std::uint8_t { class_like, function, constant, phpdoc };
enum class GlobalPolicy : std::uint8_t { keep, qualify, import, namespaced, bare, optimized, optimized_only, built_in };
enum class SortOrder : std::uint8_t { alpha, case_sensitive, length, none };
enum class Groups : std::uint8_t { split, keep, split_lists };

inline constexpr auto mode_names = words("qualify", "normalize", "shorten", "none");
constexpr std::string_view name_of(Mode mode) { return mode_names[static_cast<std::size_t>(mode)]; }

/// A namespace or a class that is always written through one import, as in `Doctrine\ORM\Mapping as ORM`.
struct ChosenImport {
    std::string target;
    std::string alias;
};

struct RewriteOptions {
    Dialect dialect = Dialect::php;
    Mode mode = Mode::qualify;
    std::optional<Mode> phpdoc_mode{};
    std::vector<NameKind> kinds{NameKind::class_like, NameKind::function, NameKind::constant, NameKind::phpdoc};
    bool only_namespaced = false;
    bool keep_unused = false;
    bool keep_attributes = false;
    bool keep_links = false;
    bool no_package_rules = false;
    bool no_new_imports = false;
    bool shorten_partial = false;
    bool no_blank_between_kinds = false;
    std::optional<std::array<SymbolKind, 3>> kind_order = symbol_kinds;  ///< Without one, kinds are not grouped.
    SortOrder sort = SortOrder::alpha;
    Groups groups = Groups::split;
    GlobalPolicy global_classes = GlobalPolicy::keep;
    GlobalPolicy global_functions = GlobalPolicy::keep;
    GlobalPolicy global_constants = GlobalPolicy::keep;
    std::vector<ChosenImport> prefixes{};
    std::vector<ChosenImport> aliases{};
    bool unknown = false;
    bool report_optional = false;
    bool add_imports = false;
    bool verify_merge = false;
    std::vector<std::string> known{};   ///< Globs for the names that exist only at run time.
    std::vector<std::string> prefer{};  ///< Globs for the candidates that win, the first one first.
    ResolveOptions resolve{};
    std::vector<const Framework*> frameworks{};  ///< Those that the packages around the file use.

    /// Each import stays where and as it is. So do the names that go through one, or a formatter would remove it.
    bool leaves_imports = false;

    /// An unused import goes only if a quick fix could bring it back, since its use may only be commented out.
    bool keeps_unrestorable = false;

    /// For a partly staged file, its staged content. An import that is not in there is unsaved work, and stays.
    std::optional<std::string_view> staged_source{};

    [[nodiscard]] Mode mode_for(Origin origin) const {
        return origin == Origin::phpdoc ? phpdoc_mode.value_or(mode) : mode;
    }

    [[nodiscard]] GlobalPolicy policy_for(SymbolKind kind) const {
        return std::array{global_classes, global_functions, global_constants}[static_cast<std::size_t>(kind)];
    }

    [[nodiscard]] bool separates_kinds() const { return kind_order && !no_blank_between_kinds; }

    /// The longest `--prefix` that a name lies under.
    [[nodiscard]] const ChosenImport* prefix_for(std::string_view target) const {
        const ChosenImport* longest = nullptr;
        for (const ChosenImport& prefix : prefixes) {
            if (target.starts_with(prefix.target) && target.substr(prefix.target.size()).starts_with('\\') &&
                (longest == nullptr || prefix.target.size() > longest->target.size())) {
                longest = &prefix;
            }
        }
        return longest;
    }

    [[nodiscard]] bool reviews_names() const { return unknown || add_imports; }

    [[nodiscard]] bool needs_index() const {
        const bool has_policy = global_classes != GlobalPolicy::keep || global_functions != GlobalPolicy::keep ||
                                global_constants != GlobalPolicy::keep;
        const auto changes_names = [&](Mode each) {
            return each == Mode::normalize ? has_policy || !aliases.empty() : each != Mode::none;
        };
        return dialect == Dialect::draft || reviews_names() || verify_merge || keeps_unrestorable ||
               changes_names(mode) || changes_names(mode_for(Origin::phpdoc));
    }
};

}  // namespace phpfqn
