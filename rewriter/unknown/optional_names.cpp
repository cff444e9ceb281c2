#include "rewriter/unknown/optional_names.hpp"

#include "rewriter/unknown/extensions.hpp"
#include "rewriter/unknown/near_misses.hpp"
#include "rewriter/unknown/objections.hpp"

namespace phpfqn {
namespace {

/// Whether it has the short name of a known symbol, or is a string without quotes as in `$row[id]`.
bool looks_mistaken(Symbol global, const ReviewContext& context) {
    // What an extension declares in its namespace, such as `Dom\Node`, is seldom meant.
    const auto is_likely = [&](std::string_view name) { return !context.index.is_built_in({global.kind, name}); };
    return (global.kind == SymbolKind::constant &&
            std::ranges::any_of(global.name, [](char c) { return c >= 'a' && c <= 'z'; })) ||
           std::ranges::any_of(context.index.catalog().named(global), is_likely) || has_own_prefix(global, context);
}

std::optional<std::string> vendor_of_global(Symbol global, const ReviewContext& context) {
    const Catalog& catalog = context.index.catalog();
    const RuntimeFacts& facts = *context.file_context.facts;
    if (const std::optional<std::string_view> extension = extension_by_prefix(global)) {
        return "ext-" + std::string(*extension);
    }
    if (global.kind == SymbolKind::class_like && has(global.name, '_') && catalog.count_under_prefix_of(global) == 0) {
        return std::string(underscore_prefix_of(global.name));
    }
    // Code that is loaded by hand gets names from plugins, installers and other applications. Packages rarely declare
    // global classes.
    const bool may_be_unseen = catalog.has_own_autoloader() || facts.has_unseen_code ||
                               (facts.lacks_dependencies && global.kind != SymbolKind::class_like);
    return may_be_unseen && !looks_mistaken(global, context) ? std::optional<std::string>(global.name) : std::nullopt;
}

}  // namespace

std::optional<std::string> optional_vendor_of(Symbol symbol, const ReviewContext& context) {
    if (!is_qualified(symbol.name)) {
        return vendor_of_global(symbol, context);
    }
    const RuntimeFacts& facts = *context.file_context.facts;
    const bool is_own = context.file_context.is_own_name(symbol.name) == true;
    const bool is_declared = context.index.catalog().knows_namespace(namespace_of(symbol.name));
    const bool has_unseen_vendor = is_one_of_ignoring_case(first_segment(symbol.name), facts.unseen_vendors);
    const bool may_be_of_package =
        has_unseen_vendor || (facts.lacks_dependencies && !lies_in_own_namespace(symbol.name, context));
    // A project may share its vendor with a package, and may add to a package's namespace.
    const bool is_optional = facts.may_be_of_absent_package(symbol) ||
                             (is_own ? has_unseen_vendor && !is_declared : may_be_of_package || !is_declared);
    return is_optional ? std::optional<std::string>(first_segment(symbol.name)) : std::nullopt;
}

}  // namespace phpfqn
