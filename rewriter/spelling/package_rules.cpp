#include "rewriter/spelling/package_rules.hpp"

namespace phpfqn {
namespace {

/// An undecided name may mean the global function.
bool is_call_of(std::span<const std::string> globs, const Reference& name) {
    return name.kind == SymbolKind::function &&
           matches_any(globs, {name.kind, name.is_undecided ? name.written : name.target});
}

/// The arguments of the outermost calls of some functions.
std::vector<Span> arguments_of(std::span<const std::string> functions, const SyntaxTree& tree,
                               const ResolvedFile& file) {
    std::vector<Span> all;
    for (const Reference& name : file.references) {
        if (name.origin == Origin::code && is_call_of(functions, name) && !touches_any(all, name.span)) {
            const std::span<const Node> rest = tree.nodes_in({name.span.end, to_offset(tree.source.size())});
            if (!rest.empty() && rest.front().kind == NodeKind::call_arguments) {
                all.push_back(rest.front().span);
            }
        }
    }
    return all;
}

}  // namespace

std::vector<const PackageRule*> rules_in_force(const RewriteOptions& options, const SymbolIndex* index) {
    std::vector<const PackageRule*> rules;
    for (const Framework& framework : all_frameworks()) {
        if (!framework.rule || options.no_package_rules) {
            continue;
        }
        const std::optional<std::string_view>& marker = framework.rule->marker;
        if (std::ranges::count(options.frameworks, &framework) > 0 ||
            (marker && index != nullptr && index->find({SymbolKind::class_like, *marker}) != nullptr)) {
            rules.push_back(&*framework.rule);
        }
    }
    return rules;
}

PackageRules::PackageRules(const SyntaxTree& tree, const ResolvedFile& file, const SymbolIndex* index,
                           const RewriteOptions& options)
    : index_(index) {
    const std::vector<const PackageRule*> rules = rules_in_force(options, index);
    rules_.reserve(rules.size());
    for (const PackageRule* const rule : rules) {
        rules_.push_back(
            {rule, rule->covers_arguments ? arguments_of(rule->functions, tree, file) : std::vector<Span>{}});
    }
}

bool PackageRules::covers(const ActiveRule& active, const Reference& name) const {
    const PackageRule& rule = *active.rule;
    if (name.origin == Origin::phpdoc) {
        return rule.covers_phpdoc;
    }
    if (name.kind == SymbolKind::class_like) {
        return (!rule.classes.empty() && matches_any(rule.classes, {name.kind, name.target})) ||
               touches_any(active.arguments, name.span);
    }
    return is_call_of(rule.functions, name) ||
           (!rule.mocking_words.empty() && index_ != nullptr && index_->may_be_mocked({name.kind, name.target}));
}

const PackageRule* PackageRules::rule_for(const Reference& name) const {
    const auto found = std::ranges::find_if(rules_, [&](const ActiveRule& each) { return covers(each, name); });
    return found == rules_.end() ? nullptr : found->rule;
}

}  // namespace phpfqn
