#include "rewriter/unknown/candidates.hpp"

#include <map>

#include "rewriter/unknown/class_usage.hpp"
#include "rewriter/unknown/objections.hpp"

namespace phpfqn {
namespace {

std::size_t nearness(std::string_view path, std::string_view other) { return shared_segments(path, other, '/'); }

/// Whether a built-in is one like `MongoDB\Driver\Command` or `Dom\Node`, and no file of the project imports it. Its
/// short name is a common word, which far more often means a class of the project or of its host.
bool is_unused_built_in(const SymbolIndex::Entry& entry, const Catalog& catalog) {
    const std::string_view name = entry.symbol.name;
    return entry.is_built_in && is_qualified(name) &&
           catalog.count_imports({entry.symbol.kind, last_segment(name)}, name) == 0;
}

/// Each kind of evidence narrows the best candidates down, unless it supports none of them.
class CandidateRanker {
public:
    CandidateRanker(const UnknownGroup& group, const ReviewContext& context)
        : group_(group), context_(context), file_(context.file), first_(file_.references[group.references.front()]) {}

    Candidates rank() && {
        const Catalog& catalog = context_.index.catalog();
        find_targets();
        bool has_evidence = std::ranges::any_of(context_.options.prefer, [this](const std::string& glob) {
            return narrow([&](std::string_view target) {
                return matches_any({&glob, 1}, {first_.kind, meaning(target, first_)});
            });
        });
        if ((!has_evidence || result_.best_count > 1) &&
            !narrow([this](std::string_view target) { return fits(target); })) {
            result_.best_count = 0;
            return std::move(result_);
        }
        const auto is_in_use = [&](std::string_view target) {
            return !is_unused_built_in(*entry_of(target, first_), catalog) || is_named_in_full(target);
        };
        const bool has_used_target = narrow(is_in_use);
        // A host outside the project may supply any function or constant, and any class in global code.
        const bool may_be_supplied = first_.kind != SymbolKind::class_like || file_.blocks[first_.block].name.empty() ||
                                     context_.file_context.facts->absent_host;
        const auto is_settled = [&] {
            const bool has_same_short_name =
                equals_ignoring_case(last_segment(best_targets().front()), group_.alias.name);
            return result_.best_count == 1 &&
                   (has_evidence || (!may_be_supplied && has_used_target && has_same_short_name));
        };
        if (!is_settled() && rank_by_full_names()) {
            has_evidence = true;
        }
        if (!is_settled() && rank_by_members_and_neighbours()) {
            has_evidence = true;
        }
        // Among very many namesakes, one that was not looked at may fit as well.
        const bool has_seen_all =
            !context_.options.prefer.empty() ||
            catalog.named({first_.kind, last_segment(first_.target)}).size() <= SymbolIndex::most_namesakes;
        result_.is_certain = is_settled() &&
                             (has_seen_all || is_named_in_full(result_.targets.front()) ||
                              catalog.count_imports(group_.alias, result_.targets.front()) > 0) &&
                             !has_objection(group_, result_.targets.front(), context_);
        if (!has_used_target && !has_evidence) {
            result_.best_count = 0;
        }
        return std::move(result_);
    }

private:
    [[nodiscard]] std::span<std::string_view> best_targets() {
        return std::span(result_.targets).first(result_.best_count);
    }

    [[nodiscard]] std::string_view meaning(std::string_view target, const Reference& name) const {
        return is_qualified(name.written) ? target_through(target, name, *file_.arena) : target;
    }

    [[nodiscard]] const SymbolIndex::Entry* entry_of(std::string_view target, const Reference& name) const {
        return context_.index.find({name.kind, meaning(target, name)});
    }

    [[nodiscard]] bool holds_for_all(auto test) const {
        return std::ranges::all_of(group_.references, [&](std::size_t i) { return test(file_.references[i]); });
    }

    bool narrow(auto test) {
        const auto count = static_cast<std::size_t>(std::ranges::stable_partition(best_targets(), test).begin() -
                                                    best_targets().begin());
        if (count > 0) {
            result_.best_count = count;
        }
        return count > 0;
    }

    /// Finds the candidates: symbols that end in the name, and what other files import under its first segment.
    void find_targets() {
        std::vector<std::string_view>& targets = result_.targets;
        const Catalog& catalog = context_.index.catalog();
        const std::size_t rest = first_.written.size() - group_.alias.name.size();
        for (const std::string_view name : context_.namesakes_of({first_.kind, first_.target})) {
            if (name.size() > rest &&
                equals_ignoring_case(last_segment(name.substr(0, name.size() - rest)), group_.alias.name)) {
                targets.push_back(name.substr(0, name.size() - rest));
            }
        }
        for (const Catalog::Usage& usage : catalog.usages_of(group_.alias)) {
            if (!equals_ignoring_case(last_segment(usage.target), group_.alias.name)) {
                targets.push_back(usage.target);
            }
        }
        std::ranges::sort(targets);
        targets.erase(std::ranges::unique(targets).begin(), targets.end());
        std::erase_if(targets, [this](std::string_view target) {
            return !holds_for_all([&](const Reference& name) { return entry_of(target, name) != nullptr; });
        });
        if (!is_qualified(first_.written)) {
            sort_by_likelihood(targets, {first_.kind, first_.target}, context_);
        }
        result_.best_count = targets.size();
    }

    [[nodiscard]] bool fits(std::string_view target) const {
        return holds_for_all([&](const Reference& name) {
            const SymbolIndex::Entry& entry = *entry_of(target, name);
            return entry.purpose <= context_.options.resolve.purpose &&
                   fits_its_place(entry.info.class_kind, name, context_.layout.tree());
        });
    }

    [[nodiscard]] std::size_t nearness_of(std::string_view target) const {
        return nearness(context_.file_context.path, entry_of(target, first_)->file);
    }

    [[nodiscard]] bool is_named_in_full(std::string_view target, std::optional<Origin> origin = {}) const {
        const Symbol meant{first_.kind, meaning(target, first_)};
        return std::ranges::any_of(file_.references, [&](const Reference& name) {
            return is_qualified(name.written) && !name.is_retargeted && Symbol{name.kind, name.target} == meant &&
                   origin.value_or(name.origin) == name.origin;
        });
    }

    /// Code often writes a name in full because the short one meant a nearer class, such as its wrapper.
    bool rank_by_full_names() {
        std::size_t nearest = 0;
        for (const std::string_view target : best_targets()) {
            nearest = std::max(nearest, nearness_of(target));
        }
        return narrow([&](std::string_view target) {
            return is_named_in_full(target, Origin::phpdoc) ||
                   (nearness_of(target) == nearest && is_named_in_full(target));
        });
    }

    /// Whether another name in the file, resolved or with one candidate, lies nearer to the rival than the choice does.
    [[nodiscard]] bool other_names_favour(std::string_view rival, std::string_view choice) const {
        return std::ranges::any_of(file_.references, [&](const Reference& name) {
            const auto same_short_name = context_.index.catalog().named({name.kind, name.written});
            const std::string_view target =
                is_open_to_import(name) && same_short_name.size() == 1 ? same_short_name.front() : name.target;
            return shared_segments(target, rival) > shared_segments(choice, rival) &&
                   context_.index.find({name.kind, target}) != nullptr;
        });
    }

    bool rank_by_members_and_neighbours() {
        // In code as old as one without a namespace, a word in PHPDoc alone is often prose.
        if (file_.blocks[first_.block].name.empty() &&
            holds_for_all([](const Reference& name) { return name.origin == Origin::phpdoc; })) {
            return false;
        }
        std::map<std::string_view, Presence> presence;
        for (const std::string_view target : best_targets()) {
            presence[target] = presence_of_members(target);
        }
        narrow([&](std::string_view target) { return presence[target] != Presence::absent; });
        if (const std::optional<std::string_view> choice = choice_of_neighbours()) {
            return narrow([choice](std::string_view target) { return target == choice; });
        }
        return result_.best_count == 1 && presence[best_targets().front()] == Presence::declared;
    }

    [[nodiscard]] Presence presence_of_members(std::string_view target) const {
        std::optional<Presence> least;
        for (const std::size_t i : group_.references) {
            const Reference& name = file_.references[i];
            if (const std::optional<StaticMember> member = static_member_after(name, context_.layout.tree())) {
                const SymbolIndex::Entry& entry = *entry_of(target, name);
                least = std::min(least.value_or(Presence::declared),
                                 presence_in(context_.tokens_declaring(entry), entry.symbol.name, *member));
            }
        }
        return least.value_or(Presence::possible);
    }

    /// The best candidate that the nearest importing files agree on. A few files may be exceptions, so the search
    /// widens to further folders until it has enough votes.
    std::optional<std::string_view> choice_of_neighbours() {
        constexpr std::size_t enough_votes = 3;
        const std::string_view path = context_.file_context.path;
        std::multimap<std::size_t, std::string_view, std::greater<>> votes;
        for (const auto& [target, file] : context_.index.catalog().usages_of(group_.alias)) {
            if (file != path && std::ranges::count(best_targets(), target) > 0) {
                votes.emplace(nearness(path, file), target);
            }
        }
        if (votes.empty()) {
            return std::nullopt;
        }
        const std::string_view choice = votes.begin()->second;
        const std::size_t least_nearness =
            std::next(votes.begin(), static_cast<std::ptrdiff_t>(std::min(enough_votes, votes.size()) - 1))->first;
        if (std::any_of(votes.begin(), votes.upper_bound(least_nearness),
                        [choice](const auto& vote) { return vote.second != choice; })) {
            return std::nullopt;
        }
        const bool is_folder_agreed = least_nearness == nearness(path, path);
        // The files beside a class need no import for it, so a rival that is as near counts without any votes.
        const auto is_plausible = [&](std::string_view rival) {
            return rival != choice &&
                   (nearness_of(rival) + (nearness_of(rival) >= least_nearness ? 1 : 0) > nearness_of(choice) ||
                    (!is_folder_agreed && other_names_favour(rival, choice)));
        };
        return std::ranges::any_of(best_targets(), is_plausible) ? std::nullopt : std::optional(choice);
    }

    const UnknownGroup& group_;
    const ReviewContext& context_;
    const ResolvedFile& file_;
    const Reference& first_;
    Candidates result_;
};

}  // namespace

void sort_by_likelihood(std::vector<std::string_view>& names, Symbol unknown, const ReviewContext& context) {
    std::map<std::string_view, std::tuple<bool, bool, bool, std::ptrdiff_t, std::size_t, std::size_t>> ranks;
    for (const std::string_view name : names) {
        const SymbolIndex::Entry* const entry = context.index.find({unknown.kind, name});
        if (entry != nullptr) {
            ranks[name] = {entry->is_built_in && !is_qualified(name),
                           !is_unused_built_in(*entry, context.index.catalog()),
                           entry->purpose <= context.options.resolve.purpose,
                           context.index.catalog().count_imports({unknown.kind, last_segment(name)}, name),
                           shared_segments(name, unknown.name),
                           nearness(context.file_context.path, entry->file)};
        }
    }
    std::ranges::sort(names);
    std::ranges::stable_sort(names, std::greater{}, [&ranks](std::string_view name) { return ranks[name]; });
}

Candidates rank_candidates(const UnknownGroup& group, const ReviewContext& context) {
    return CandidateRanker(group, context).rank();
}

}  // namespace phpfqn
