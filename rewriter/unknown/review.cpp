#include "rewriter/unknown/review.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "grammar/phpdoc/doc_names.hpp"
#include "rewriter/unknown/extensions.hpp"
#include "rewriter/unknown/near_misses.hpp"
#include "rewriter/unknown/objections.hpp"
#include "rewriter/unknown/optional_names.hpp"
#include "rewriter/unknown/prose.hpp"

namespace phpfqn {
namespace {

constexpr std::size_t most_suggestions = 5;

std::string advice_for(std::span<const std::string_view> suggestions) {
    const std::size_t named = std::min(suggestions.size(), most_suggestions);
    const std::string count =
        suggestions.size() < SymbolIndex::most_namesakes ? std::to_string(suggestions.size() - named) : "many";
    const std::string others = suggestions.size() > named ? fmt::format(", or one of {} more", count) : "";
    return named == 0 ? "" : fmt::format("; did you mean {}{}?", fmt::join(suggestions.first(named), " or "), others);
}

class Reviewer {
public:
    Reviewer(ResolvedFile& file, Intent& intent, const ReviewContext& context)
        : file_(file), intent_(intent), context_(context), index_(context.index), options_(context.options) {}

    Review run() && {
        if (options_.unknown) {
            review_imports();
        }
        for (std::size_t i = 0; i < file_.references.size(); ++i) {
            review_reference(i);
        }
        for (const auto& [key, group] : groups_) {
            review_group(group);
        }
        review_placement();
        return std::move(review_);
    }

private:
    void report(Code code, Span place, std::string_view subject, std::string_view advice) {
        if (!context_.layout.is_kept(place)) {
            review_.findings.push_back(finding(code, place, subject, advice));
        }
    }

    /// Notes an unknown name for the baseline, and tells whether that has it.
    bool is_accepted(Symbol symbol, Span place) {
        const Baseline* const baseline = context_.file_context.baseline;
        if (baseline != nullptr && options_.unknown && !context_.layout.is_kept(place)) {
            review_.unknown_names.insert(with_kind(symbol));
        }
        return baseline != nullptr && baseline->symbols().contains(symbol);
    }

    /// Reports an unknown name, unless the baseline has it or it may be supplied by something unseen.
    void review_unknown(std::string_view label, Symbol symbol, Span place) {
        if (!is_accepted(symbol, place) && !count_if_optional(symbol, place)) {
            report_unknown(label, symbol, place, suggestions_for(symbol));
        }
    }

    void report_unknown(std::string_view label, Symbol symbol, Span place,
                        std::span<const std::string_view> suggestions) {
        const std::span<const std::string_view> named =
            suggestions.first(std::min(suggestions.size(), most_suggestions));
        report(Code::unknown_name, place, file_.arena->concat(label, " ", symbol.name), advice_for(suggestions));
        review_.corrections.push_back({place, symbol, {named.begin(), named.end()}});
    }

    std::span<const std::string_view> suggestions_for(Symbol symbol) {
        const Symbol short_name{symbol.kind, last_segment(symbol.name)};
        const auto [entry, is_new] = suggestions_.try_emplace(symbol);
        if (is_new) {
            entry->second = index_.catalog().named(short_name).empty() ? index_.catalog().spelled_like(short_name)
                                                                       : context_.namesakes_of(symbol);
            sort_by_likelihood(entry->second, symbol, context_);
        }
        return entry->second;
    }

    bool is_near_miss(Symbol symbol) {
        const auto [entry, is_new] = near_misses_.try_emplace(symbol);
        if (is_new) {
            entry->second = phpfqn::is_near_miss(symbol, context_);
        }
        return entry->second;
    }

    /// A name from an optional package is counted for the summary, not reported. Returns whether the symbol is one.
    bool count_if_optional(Symbol symbol, Span place) {
        std::optional<std::string> vendor =
            runtime_names_.is_behind_test(symbol, place) ? "names behind a test" : optional_vendor_of(symbol, context_);
        if (!vendor || options_.report_optional || context_.file_context.baseline != nullptr || is_near_miss(symbol)) {
            return false;
        }
        if (options_.unknown) {
            review_.optional_vendors.push_back(std::move(*vendor));
        }
        return true;
    }

    /// The names of an absent host are reported once for the whole run. Returns whether the symbol may be one.
    bool count_if_of_host(Symbol symbol, Span place) {
        const std::optional<std::string>& host = context_.file_context.facts->absent_host;
        if (!host || context_.file_context.baseline != nullptr || lies_in_own_namespace(symbol.name, context_) ||
            has_own_prefix(symbol, context_) || is_near_miss(symbol)) {
            return false;
        }
        if (options_.unknown && !review_.absent_host && !context_.layout.is_kept(place)) {
            constexpr auto advice =
                ", and others; {} is not part of this project, so name its source or its stubs with "
                "--index PATH";
            review_.absent_host =
                finding(Code::unknown_name, place, file_.arena->concat(label_of(symbol.kind), " ", symbol.name),
                        fmt::format(advice, *host));
        }
        return true;
    }

    void review_case(const SymbolIndex::Entry& entry, Symbol written, Span place) {
        if (options_.unknown && written.kind == SymbolKind::class_like && entry.symbol.name != written.name &&
            !entry.is_built_in && entry.info.class_kind != ClassKind::unknown && !index_.knows_spelling(written.name) &&
            !file_.declared.contains(written)) {
            report(Code::wrong_case, place, written.name, entry.symbol.name);
            review_.corrections.push_back({place, written, {entry.symbol.name}});
        }
    }

    /// An import of a namespace, as in `use Doctrine\ORM;`, is reviewed by the names that go through it.
    void review_imports() {
        std::set<const Import*> prefixes;
        for (const Reference& name : file_.references) {
            if (name.via && name.rule == Rule::imported_prefix) {
                prefixes.insert(&file_.imports[*name.via]);
            }
        }
        for (const Import& import : file_.imports) {
            const Symbol symbol{import.kind, import.target};
            const bool is_prefix =
                import.kind == SymbolKind::class_like && (import.is_mentioned_as_prefix || prefixes.contains(&import) ||
                                                          index_.catalog().knows_namespace(import.target));
            if (const SymbolIndex::Entry* const entry = index_.find(symbol)) {
                review_case(*entry, symbol, import.item);
            } else if (!is_prefix && !runtime_names_.is_known_at_run_time(symbol) &&
                       !count_if_of_host(symbol, import.item)) {
                review_unknown("import", symbol, import.item);
            }
        }
    }

    /// In PHPDoc, only a capitalized word in a type's place is surely meant for a class.
    [[nodiscard]] bool is_surely_a_name(const Reference& name) const {
        if (name.origin == Origin::code) {
            return true;
        }
        const char initial = last_segment(name.written).front();
        return name.role != ReferenceRole::link &&
               (name.keep_reason == KeepReason::none || name.keep_reason == KeepReason::unknown_word) &&
               to_lower(initial) != initial && !may_be_pseudo_type(name.written) && !may_start_prose(name, context_) &&
               index_.find({SymbolKind::constant, name.written}) == nullptr &&
               index_.find({SymbolKind::constant, name.target}) == nullptr;
    }

    void review_reference(std::size_t i) {
        const Reference& name = file_.references[i];
        const Symbol symbol{name.kind, name.target};
        const Symbol global = last_meaning_of(name);
        if (name.rule == Rule::imported || (name.rule == Rule::fallback && options_.resolve.assume_global)) {
            return;
        }
        if (const SymbolIndex::Entry* const entry = index_.find(symbol)) {
            if (name.origin == Origin::code) {
                review_case(*entry, symbol, name.span);
            }
            return;
        }
        if (index_.find(global) != nullptr || runtime_names_.is_known_at_run_time(symbol) ||
            runtime_names_.is_known_at_run_time(global)) {
            return;
        }
        // What a branch tests for may come with other names, so none of them is repaired.
        const bool is_guarded = runtime_names_.is_behind_test(global, name.span);
        if (!is_guarded && is_surely_a_name(name) && count_if_of_host(global, name.span)) {
            return;
        }
        if (!is_guarded && is_open_to_import(name)) {
            const Symbol alias = alias_in(name.kind, name.written);
            const std::string key =
                alias.kind == SymbolKind::constant ? std::string(alias.name) : lower_case(alias.name);
            groups_[{name.block, alias.kind, key}].references.push_back(i);
        } else if (options_.unknown && is_surely_a_name(name)) {
            review_unknown(label_of(name.kind), global, name.span);
        }
    }

    [[nodiscard]] bool can_change(const Reference& name) const {
        return !context_.layout.is_kept(name.span) &&
               (name.keep_reason == KeepReason::none || name.keep_reason == KeepReason::undeclared ||
                name.keep_reason == KeepReason::unknown_word);
    }

    void review_group(const UnknownGroup& all) {
        UnknownGroup sure;
        std::ranges::copy_if(all.references, std::back_inserter(sure.references),
                             [this](std::size_t i) { return is_surely_a_name(file_.references[i]); });
        if (sure.references.empty()) {
            return;
        }
        const Reference& first = file_.references[sure.references.front()];
        sure.alias = alias_in(first.kind, first.written);
        const Candidates candidates = rank_candidates(sure, context_);
        const auto is_changeable = [this](std::size_t i) { return can_change(file_.references[i]); };
        if (!candidates.targets.empty() && std::ranges::all_of(sure.references, is_changeable)) {
            ImportChoice choice{references_to_repair(all, sure.alias), candidates.targets,
                                candidates.targets.size() > 1 && candidates.best_count != 1};
            if (options_.add_imports && candidates.is_certain) {
                repair(file_, choice.references, choice.imports.front(), index_, intent_);
                review_.repairs.push_back(
                    {sure.alias.kind, std::string(choice.imports.front()), std::string(sure.alias.name)});
                return;
            }
            review_.choices.push_back(std::move(choice));
        }
        for (const std::size_t i : sure.references) {
            leave_unknown(file_.references[i], candidates);
        }
    }

    /// A word in a comment with the same spelling is repaired too, though it alone would not call for the import.
    [[nodiscard]] std::vector<std::size_t> references_to_repair(const UnknownGroup& group, Symbol alias) const {
        std::vector<std::size_t> references;
        std::ranges::copy_if(group.references, std::back_inserter(references), [&](std::size_t i) {
            const Reference& name = file_.references[i];
            return is_surely_a_name(name) || (first_segment(name.written) == alias.name && can_change(name));
        });
        return references;
    }

    void leave_unknown(Reference& name, const Candidates& candidates) {
        const Symbol symbol = last_meaning_of(name);
        const RuntimeFacts& facts = *context_.file_context.facts;
        // A bare class name in a namespace is a package's only if the file adds to that package's namespace.
        const bool may_be_foreign =
            !is_qualified(symbol.name) || file_.blocks[name.block].name.empty() ||
            ((facts.lacks_dependencies || facts.may_be_of_absent_package(symbol)) && suggestions_for(symbol).empty());
        const bool is_in_baseline = is_accepted(symbol, name.span);
        if (candidates.best_count == 0 &&
            (is_in_baseline || (may_be_foreign && count_if_optional(symbol, name.span)))) {
            return;
        }
        if (name.keep_reason == KeepReason::none && (options_.unknown || candidates.best_count > 1)) {
            name.keep_reason = KeepReason::unknown_name;
        }
        if (is_in_baseline) {
            return;
        }
        std::vector<std::string_view> meanings;
        meanings.reserve(candidates.targets.size());
        for (const std::string_view target : candidates.targets) {
            meanings.push_back(target_through(target, name, *file_.arena));
        }
        if (options_.unknown || candidates.best_count > 1) {
            const std::size_t count = candidates.best_count > 0 ? candidates.best_count : meanings.size();
            report_unknown(label_of(name.kind), {name.kind, name.target}, name.span,
                           count == 0 ? suggestions_for(symbol) : std::span(meanings).first(count));
        }
    }

    void review_placement() {
        if (!options_.unknown || !context_.file_context.find_misplaced ||
            has_only_test_helpers(context_.layout.tree(), options_.resolve.purpose)) {
            return;
        }
        std::vector<std::string_view> classes;
        std::vector<Span> places;
        for (const auto [span, kind] : context_.layout.tree().nodes) {
            if (kind == NodeKind::declared_class) {
                classes.push_back(
                    file_.arena->join(file_.blocks[file_.block_at(span.begin)].name, context_.layout.text(span)));
                places.push_back(span);
            }
        }
        const auto found = classes.empty() ? std::nullopt : context_.file_context.find_misplaced(classes);
        // A class that the file tests for, as a polyfill does, is loaded with its file.
        if (!found || runtime_names_.is_tested({SymbolKind::class_like, classes[found->position]})) {
            return;
        }
        // Another autoloader may well find a class that lies outside the folder of its namespace's map.
        if (found->lies_in_its_map || !index_.catalog().has_own_autoloader()) {
            report(Code::misplaced_class, places[found->position], classes[found->position], found->advice);
        }
    }

    ResolvedFile& file_;
    Intent& intent_;
    const ReviewContext& context_;
    const SymbolIndex& index_;
    const RewriteOptions& options_;
    RuntimeNames runtime_names_{context_};
    SymbolMap<bool> near_misses_;
    std::map<std::tuple<BlockId, SymbolKind, std::string>, UnknownGroup> groups_;
    SymbolMap<std::vector<std::string_view>> suggestions_;
    Review review_;
};

}  // namespace

void repair(ResolvedFile& file, std::span<const std::size_t> references, std::string_view import,
            const SymbolIndex& index, Intent& intent) {
    for (const std::size_t i : references) {
        Reference& name = file.references[i];
        const std::string_view target = target_through(import, name, *file.arena);
        const SymbolIndex::Entry* const entry = index.find({name.kind, target});
        retarget(name, entry != nullptr && !index.knows_spelling(target) ? entry->symbol.name : target, intent);
    }
}

bool has_only_test_helpers(const SyntaxTree& tree, Purpose purpose) {
    // A file of classes may have a `require`, but does not call functions with closures.
    const auto is_plain_test = [&tree](const Node& statement) {
        if (statement.kind != NodeKind::statement) {
            return false;
        }
        const std::span<const Node> nodes = tree.nodes_in(statement.span);
        const auto has_node = [nodes](NodeKind kind) {
            return std::ranges::find(nodes, kind, &Node::kind) != nodes.end();
        };
        return has_node(NodeKind::declaration) && !has_node(NodeKind::declared_class);
    };
    return purpose == Purpose::development && std::ranges::any_of(tree.nodes, is_plain_test);
}

std::vector<Symbol> unexplained_global_names(const ReviewContext& context) {
    RuntimeNames runtime_names(context);
    std::vector<Symbol> names;
    for (const Reference& name : context.file.references) {
        const Symbol global = last_meaning_of(name);
        if (name.origin != Origin::code || is_qualified(global.name) || global.kind == SymbolKind::constant) {
            continue;
        }
        const SymbolIndex::Entry* const entry = context.index.find(global);
        const bool is_undeclared = entry == nullptr ? context.index.catalog().named(global).empty()
                                                    : entry->purpose > context.options.resolve.purpose;
        if (is_undeclared && !runtime_names.is_known_at_run_time(global) && !extension_by_prefix(global)) {
            names.push_back(global);
        }
    }
    return names;
}

Review review_names(const SourceFile& source, const FileContext& file_context, ResolvedFile& file, Intent& intent) {
    const ReviewContext context{source.layout(), file, *source.index(), source.options(), file_context};
    // A class of the file's own namespace may be written in full, or through an import that changes nothing, as
    // `qualify` and old editors leave it. It is repaired as the bare name would be.
    std::vector<std::size_t> made_bare;
    for (std::size_t i = 0; i < file.references.size() && source.options().add_imports; ++i) {
        Reference& name = file.references[i];
        const std::string_view bare = last_segment(name.target);
        const bool is_like_bare =
            name.rule == Rule::imported
                ? name.written == bare && source.options().mode != Mode::none
                : name.rule == Rule::fully_qualified && !file.find_import(name.block, {name.kind, bare});
        if (is_like_bare && name.kind == SymbolKind::class_like && is_qualified(name.target) &&
            (name.origin == Origin::code || name.via) && namespace_of(name.target) == file.blocks[name.block].name &&
            source.index()->find({name.kind, name.target}) == nullptr) {
            name.rule = Rule::unimported_class;
            name.written = bare;
            made_bare.push_back(i);
        }
    }
    Review review = Reviewer(file, intent, context).run();
    for (const std::size_t i : made_bare) {
        file.references[i].rule = source.names().references[i].rule;
        file.references[i].written = source.names().references[i].written;
    }
    return review;
}

Diagnostic finding_for(const LostImport& lost, const Reference& name) {
    return finding(Code::unknown_name, name.span, fmt::format("class {}", name.target), advice_for(lost.meanings));
}

}  // namespace phpfqn
