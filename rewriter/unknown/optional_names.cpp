#include "rewriter/unknown/optional_names.hpp"

#include "grammar/php/fragments.hpp"
#include "resolver/index/suggestions.hpp"
#include "rewriter/unknown/objections.hpp"

namespace phpfqn {
namespace {

/// Whether a global name starts as a word of a package's name does, or with the package's own name. Examples are
/// `codecept_debug` for `codeception/codeception`, and `JsonLdException` for `friendica/json-ld`.
bool is_named_after(std::string_view name, std::string_view package) {
    constexpr std::size_t shortest = 4;
    const std::string start = lower_case(name.substr(0, name.find('_')));
    std::size_t at = package.find(start);
    while (at != std::string_view::npos && at > 0 && !has("/-_.", package[at - 1])) {
        at = package.find(start, at + 1);
    }
    std::string own_name(package.substr(package.find('/') + 1));
    std::erase(own_name, '-');
    return (start.size() >= shortest && at != std::string_view::npos) ||
           (own_name.size() >= shortest && start.starts_with(own_name));
}

/// Whether a word is one typing error from another. A short word is so by chance, as `env` is from `end`, and so is
/// one with another first letter, as `bcrypt` is from `crypt`.
bool is_slip_for(std::string_view word, std::string_view other) {
    constexpr std::size_t shortest = 6;
    return word.size() >= shortest && to_lower(word.front()) == to_lower(other.front()) &&
           edit_distance(word, other) <= 1;
}

/// The words in what a file includes, such as `lib`, `fpdf` and `php` for `require 'lib/fpdf.php';`.
SymbolSet find_included_words(std::span<const Token> tokens) {
    SymbolSet found;
    bool is_in_include = false;
    for (const Token& token : tokens) {
        const std::string_view text = token.syntax ? token.content : token.text;
        for (scan::Cursor c = scan::cursor_over(is_in_include ? text : ""); !c.done(); c.advance()) {
            if (const std::string_view word = c.take_while<is_word_byte>(); !word.empty()) {
                found.insert({SymbolKind::class_like, word});
            }
        }
        is_in_include = token.is_include() || (is_in_include && !token.is(";", "?>", ""));
    }
    return found;
}

}  // namespace

/// One unknown function or constant may be a mistake. Two, such as `beacon_open` and `beacon_close`, are of a library.
bool OptionalNames::shares_its_prefix(Symbol symbol) {
    if (!names_by_prefix_) {
        names_by_prefix_.emplace();
        for (const Reference& name : context_.file.references) {
            const Symbol meant{name.kind, name.rule == Rule::fallback ? name.written : name.target};
            if (!context_.index.catalog().may_be_computed(meant)) {
                (*names_by_prefix_)[{meant.kind, underscore_prefix_of(meant.name)}].insert(meant);
            }
        }
    }
    const auto found = names_by_prefix_->find({symbol.kind, underscore_prefix_of(symbol.name)});
    return found != names_by_prefix_->end() && found->second.size() > 1;
}

/// Whether the file includes one that is named after a class or a prefix, as `PEAR/Mail.php` is after `PEAR_Mail`.
bool OptionalNames::includes_file_of(std::string_view name) {
    if (!included_words_) {
        included_words_ = find_included_words(context_.layout.tokens());
    }
    return included_words_->contains({SymbolKind::class_like, name}) ||
           included_words_->contains({SymbolKind::class_like, name.substr(name.rfind('_') + 1)});
}

/// Whether a global name shows itself to be a mistake: it resembles another, or is a string without quotes as in
/// `$row[id]`.
bool OptionalNames::looks_mistaken(Symbol global) const {
    const Catalog& catalog = context_.index.catalog();
    const bool is_bare_word = global.kind == SymbolKind::constant &&
                              std::ranges::any_of(global.name, [](char c) { return c >= 'a' && c <= 'z'; });
    // What an extension declares in its namespace, such as `Dom\Node`, is seldom meant.
    const auto is_likely = [&](std::string_view name) {
        return !is_qualified(name) || !context_.index.is_built_in({global.kind, name});
    };
    const auto is_misspelled = [&](std::string_view name) {
        return is_likely(name) && is_slip_for(global.name, last_segment(name));
    };
    return is_bare_word || std::ranges::any_of(catalog.named(global), is_likely) ||
           std::ranges::any_of(catalog.spelled_like(global), is_misspelled);
}

std::optional<std::string> OptionalNames::vendor_of_global(Symbol global) {
    const Catalog& catalog = context_.index.catalog();
    const RuntimeFacts& facts = *context_.file_context.facts;
    if (const std::optional<std::string> extension = runtime_names_.extension_of(global)) {
        return "ext-" + *extension;
    }
    if (facts.copied_library && !looks_mistaken(global)) {
        return "those of " + *facts.copied_library;
    }
    const auto package = std::ranges::find_if(facts.absent_packages, std::bind_front(is_named_after, global.name));
    if (package != facts.absent_packages.end()) {
        return *package;
    }
    const std::string_view prefix = underscore_prefix_of(global.name);
    if (!catalog.knows_prefix_of(global) && (global.kind == SymbolKind::class_like || shares_its_prefix(global) ||
                                             includes_file_of(prefix.substr(0, prefix.size() - 1)))) {
        return std::string(prefix);
    }
    if (global.kind == SymbolKind::constant && catalog.has_computed_constants()) {
        return "constants from define($name)";
    }
    if (global.kind == SymbolKind::constant && facts.has_unseen_constants) {
        return "constants defined elsewhere";
    }
    // Code that is loaded by hand gets names from plugins, installers and other applications. Packages rarely declare
    // global classes.
    const bool may_be_unseen = catalog.has_own_autoloader() || facts.includes_by_hand || facts.has_unseen_code ||
                               (facts.lacks_dependencies && global.kind != SymbolKind::class_like);
    const bool is_of_library = (global.kind == SymbolKind::class_like && includes_file_of(global.name)) ||
                               (may_be_unseen && !looks_mistaken(global));
    return is_of_library ? std::optional<std::string>(global.name) : std::nullopt;
}

std::optional<std::string> OptionalNames::vendor_of(Symbol symbol) {
    if (!is_qualified(symbol.name)) {
        return vendor_of_global(symbol);
    }
    const RuntimeFacts& facts = *context_.file_context.facts;
    const bool is_own = !facts.copied_library &&
                        std::ranges::any_of(context_.file_context.own_namespaces, [symbol](std::string_view own) {
                            return starts_with_ignoring_case(symbol.name, own);
                        });
    const bool is_declared = context_.index.catalog().knows_namespace(namespace_of(symbol.name));
    const bool has_unseen_vendor = is_one_of_ignoring_case(first_segment(symbol.name), facts.unseen_vendors);
    const bool may_be_of_package =
        has_unseen_vendor || (facts.lacks_dependencies && !lies_in_own_namespace(symbol.name, context_));
    // A project may share its vendor with a package, and may add to a package's namespace.
    const bool is_optional = is_own ? has_unseen_vendor && !is_declared : may_be_of_package || !is_declared;
    return is_optional ? std::optional<std::string>(first_segment(symbol.name)) : std::nullopt;
}

}  // namespace phpfqn
