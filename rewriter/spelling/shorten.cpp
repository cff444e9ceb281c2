#include "rewriter/spelling/shorten.hpp"

#include <functional>
#include <utility>

#include "grammar/phpdoc.hpp"
#include "rewriter/imports/place.hpp"

namespace phpfqn {
namespace {

/// Whether the text around a name would make its short form something else: a variable, a cast, or part of a word.
bool is_misread_in_place(const Layout& layout, Span span, std::string_view spelling) {
    static constexpr auto casts =
        words("int", "integer", "bool", "boolean", "float", "double", "real", "string", "binary", "object", "void");
    const std::string_view before = layout.text({0, span.begin});
    const std::string_view after = layout.tree().source.substr(layout.skip_blanks(span.end));
    if (layout.text(span) == spelling) {
        return false;
    }
    return is_word_byte(before.back()) || before.ends_with("${") ||
           (is_one_of_ignoring_case(spelling, casts) && after.starts_with(')') &&
            layout.text({0, layout.skip_blanks_back(span.begin)}).ends_with('('));
}

class Shortener {
public:
    Shortener(Plan& plan, const Layout& layout, const FileNames& file, const Rules& rules,
              const RewriteOptions& options)
        : plan_(plan), layout_(layout), file_(file), rules_(rules), options_(options) {}

    /// Existing imports come first, since using one keeps it alive and so takes its alias.
    void run(std::vector<std::size_t> pending) {
        for (ImportId id = 0; id < plan_.imports.size(); ++id) {
            list_import(id);
        }
        for (const std::string_view tag : file_.tags) {
            tags_.insert({SymbolKind::class_like, tag});
        }
        if (!options_.prefixes.empty()) {
            apply_chosen_prefixes(pending);
        }
        std::erase_if(pending, [this](std::size_t i) { return through_import(i); });
        decide_fates(plan_, file_, options_);
        take_stock();
        std::erase_if(pending, [this](std::size_t i) {
            return through_import(i) || through_used_prefix(i) || as_bare_name(i) || through_new_import(i);
        });
        std::erase_if(pending, [this](std::size_t i) { return through_import(i); });
    }

private:
    /// What the unimported uses of a short name mean, if they all mean one thing for certain.
    using Occupant = std::optional<std::string_view>;

    struct Scope {
        explicit Scope(Arena* arena) : imports_of(arena), new_aliases(arena), occupants(arena) {}

        SymbolMap<std::pmr::vector<ImportId>> imports_of;  ///< By target.
        SymbolSet new_aliases;
        SymbolMap<Occupant> occupants;
        bool has_looked_for_anchor = false;
    };

    [[nodiscard]] const Reference& reference(std::size_t i) const { return file_.references[i]; }
    Scope& scope(BlockId block) { return scopes_.try_emplace(block, file_.arena.get()).first->second; }

    /// Each round may leave an import unused, and so free the alias that another prefix needs.
    void apply_chosen_prefixes(std::vector<std::size_t>& pending) {
        std::erase_if(pending, [this](std::size_t i) {
            return through_import(i) && prefix_for(reference(i).target, options_) == nullptr;
        });
        for (bool made_progress = true; made_progress;) {
            decide_fates(plan_, file_, options_);
            take_stock();
            made_progress = std::erase_if(pending, [this](std::size_t i) { return through_chosen_prefix(i); }) > 0;
        }
        std::erase_if(pending, [this](std::size_t i) { return plan_.spellings[i].via.has_value(); });
    }

    void list_import(ImportId id) {
        const Import& import = plan_.imports[id];
        if (!import.is_repeated) {
            scope(import.block).imports_of[{import.kind, import.target}].push_back(id);
        }
    }

    /// Notes which short names and prefixes the spellings so far rely on.
    void take_stock() {
        is_prefix_.assign(plan_.imports.size(), false);
        for (auto& [block, each] : scopes_) {
            each.occupants.clear();
        }
        for (BlockId block = 0; block < file_.blocks.size(); ++block) {
            for (const std::string_view word : file_.blocks[block].loose_words) {
                scope(block).occupants[{SymbolKind::class_like, word}].reset();
            }
        }
        for (ImportId id = 0; id < plan_.imports.size(); ++id) {
            is_prefix_[id] = plan_.imports[id].is_mentioned_as_prefix;
        }
        for (std::size_t i = 0; i < plan_.spellings.size(); ++i) {
            const Spelling& spelling = plan_.spellings[i];
            occupy_other_kinds(i);
            if (spelling.via && plan_.survives(*spelling.via)) {
                is_prefix_[*spelling.via] = is_prefix_[*spelling.via] || is_qualified(spelling.text);
            } else if (!spelling.text.starts_with('\\')) {
                occupy(i);
            }
        }
    }

    void occupy(std::size_t i) {
        const Reference& name = reference(i);
        const Spelling& spelling = plan_.spellings[i];
        const bool is_certain = (name.doubt == Doubt::none || name.doubt == Doubt::perhaps_a_method) &&
                                !name.is_undecided && !is_qualified(spelling.text);
        const Occupant meaning = is_certain ? Occupant(name.target) : std::nullopt;
        const auto [entry, is_new] =
            scope(name.block).occupants.try_emplace(alias_in(name.kind, spelling.text), meaning);
        if (entry->second != meaning) {
            entry->second.reset();
        }
    }

    /// The word in `@see Word` would go through an import of any kind, so it takes the short name from the others.
    void occupy_other_kinds(std::size_t i) {
        const Reference& name = reference(i);
        const std::string_view text = plan_.spellings[i].text;
        for (const SymbolKind kind : symbol_kinds) {
            if (name.is_see_target && kind != name.kind && !is_qualified(text)) {
                scope(name.block).occupants[{kind, text}].reset();
            }
        }
    }

    bool is_imported_as_other_kind(const Reference& name, std::string_view text) {
        return std::ranges::any_of(
            symbol_kinds, [&](SymbolKind kind) { return kind != name.kind && is_imported(name.block, {kind, text}); });
    }

    bool refuse(std::size_t i, Obstacle obstacle) {
        plan_.spellings[i].obstacle = obstacle;
        return false;
    }

    bool can_write(std::size_t i, std::string_view text) {
        const Reference& name = reference(i);
        if (!is_qualified(text) && is_reserved({name.kind, text})) {
            return refuse(i, Obstacle::reserved);
        }
        if (name.origin == Origin::phpdoc && may_be_pseudo_type(text)) {
            return refuse(i, Obstacle::type_keyword);
        }
        if (name.origin == Origin::phpdoc && file_.blocks[name.block].doc_locals.contains(text)) {
            return refuse(i, Obstacle::taken);
        }
        if (name.origin == Origin::phpdoc && text != name.written && file_.is_in_annotation_class(name.span.begin)) {
            return refuse(i, Obstacle::annotation_class);
        }
        if (name.is_see_target && is_imported_as_other_kind(name, text)) {
            return refuse(i, Obstacle::taken);
        }
        return !is_misread_in_place(layout_, name.span, text) || refuse(i, Obstacle::context);
    }

    bool write(std::size_t i, std::string_view text, std::optional<ImportId> via) {
        if (!can_write(i, text)) {
            return false;
        }
        plan_.spellings[i] = {.text = text, .via = via};
        occupy_other_kinds(i);
        return true;
    }

    /// The imports of exactly this name that apply at a reference.
    template <class Try>
    bool any_import_of(Symbol target, const Reference& name, Try attempt) {
        const auto& table = scope(name.block).imports_of;
        const auto found = table.find(target);
        return found != table.end() && std::ranges::any_of(found->second, [&](ImportId id) {
                   const Import& import = plan_.imports[id];
                   return import.target == target.name && import.from <= name.span.begin && attempt(id, import.alias);
               });
    }

    bool through_import(std::size_t i) {
        const Reference& name = reference(i);
        return any_import_of({name.kind, name.target}, name,
                             [&](ImportId id, std::string_view alias) { return write(i, alias, id); });
    }

    bool write_below(std::size_t i, ImportId id) {
        const Import& import = plan_.imports[id];
        return write(i, file_.arena->concat(import.alias, reference(i).target.substr(import.target.size())), id);
    }

    bool through_used_prefix(std::size_t i) {
        const Reference& name = reference(i);
        if (is_call_in_phpdoc(name)) {
            return false;
        }
        for (std::string_view prefix = namespace_of(name.target); !prefix.empty(); prefix = namespace_of(prefix)) {
            if (any_import_of({SymbolKind::class_like, prefix}, name, [&](ImportId id, std::string_view /*alias*/) {
                    return id < is_prefix_.size() && is_prefix_[id] && write_below(i, id);
                })) {
                return true;
            }
        }
        return false;
    }

    bool through_chosen_prefix(std::size_t i) {
        const Reference& name = reference(i);
        const Prefix* const prefix = prefix_for(name.target, options_);
        if (prefix == nullptr || is_call_in_phpdoc(name)) {
            return false;
        }
        const Symbol target{SymbolKind::class_like, prefix->target};
        const auto through_it = [&](ImportId id, std::string_view alias) {
            if (alias != prefix->alias || !write_below(i, id)) {
                return false;
            }
            plan_.fates[id] = plan_.survives(id) ? plan_.fates[id] : Fate::stays;
            return true;
        };
        return any_import_of(target, name, through_it) ||
               (can_write(i, name.target) && add_import(i, target, prefix->alias) &&
                any_import_of(target, name, through_it));
    }

    /// `@see f()` without an import may well mean a method.
    static bool is_call_in_phpdoc(const Reference& name) {
        return name.origin == Origin::phpdoc && name.kind != SymbolKind::class_like;
    }

    bool is_imported(BlockId block, Symbol alias) {
        const auto id = file_.find_import(block, alias);
        return (id && plan_.survives(*id)) || scope(block).new_aliases.contains(alias);
    }

    bool as_bare_name(std::size_t i) {
        const Reference& name = reference(i);
        const std::string_view bare = last_segment(name.target);
        if (namespace_of(name.target) != file_.blocks[name.block].name || is_call_in_phpdoc(name)) {
            return false;
        }
        if (is_imported(name.block, {name.kind, bare})) {
            return refuse(i, Obstacle::taken);
        }
        // The words of a comment above the `namespace` statement are in doubt.
        if (name.origin == Origin::phpdoc && name.block == 0 && file_.blocks.size() > 1) {
            return refuse(i, Obstacle::above_imports);
        }
        Reference fallback = name;
        if (name.kind != SymbolKind::class_like) {
            rules_.decide_fallback(fallback);
        }
        if (fallback.is_undecided || fallback.target != name.target || !write(i, bare, std::nullopt)) {
            return false;
        }
        occupy(i);
        return true;
    }

    bool through_new_import(std::size_t i) {
        const Reference& name = reference(i);
        const std::string_view alias = last_segment(name.target);
        const std::string_view current = file_.blocks[name.block].name;
        const bool would_change_nothing =
            namespace_of(name.target) == current && (name.kind == SymbolKind::class_like || current.empty());
        if (would_change_nothing || is_call_in_phpdoc(name) || !can_write(i, alias)) {
            return false;
        }
        if (is_soft_reserved(alias) || is_namespace_relative(name.target)) {
            return refuse(i, Obstacle::reserved);
        }
        return add_import(i, {name.kind, name.target}, alias) && through_import(i);
    }

    bool is_taken(BlockId block, Symbol alias, std::string_view target) {
        const auto& occupants = scope(block).occupants;
        const auto occupant = occupants.find(alias);
        const Symbol own{alias.kind, file_.arena->join(file_.blocks[block].name, alias.name)};
        return is_imported(block, alias) || (occupant != occupants.end() && occupant->second != target) ||
               file_.declared.contains(own);
    }

    bool add_import(std::size_t i, Symbol target, std::string_view alias) {
        const Reference& name = reference(i);
        if (is_taken(name.block, {target.kind, alias}, target.name)) {
            return refuse(i, Obstacle::taken);
        }
        if (tags_.contains({target.kind, alias}) && rules_.may_be_annotation(target.name)) {
            return refuse(i, Obstacle::tag);
        }
        const std::optional<Anchor>& anchor = anchor_of(name.block);
        if (!anchor || name.span.begin < anchor->offset) {
            return refuse(i, anchor ? Obstacle::above_imports : Obstacle::no_place);
        }
        // An unused import under that alias gives way, and nothing may go through it after all.
        if (const auto displaced = file_.find_import(name.block, {target.kind, alias})) {
            std::erase(scope(name.block).imports_of[{target.kind, plan_.imports[*displaced].target}], *displaced);
        }
        plan_.imports.push_back({.kind = target.kind,
                                 .target = target.name,
                                 .alias = alias,
                                 .item = name.span,
                                 .name = {},
                                 .from = anchor->offset,
                                 .block = name.block});
        plan_.fates.push_back(Fate::added);
        scope(name.block).new_aliases.insert({target.kind, alias});
        list_import(static_cast<ImportId>(plan_.imports.size() - 1));
        return true;
    }

    const std::optional<Anchor>& anchor_of(BlockId block) {
        if (!std::exchange(scope(block).has_looked_for_anchor, true)) {
            plan_.anchors[block] = find_anchor(block);
        }
        return plan_.anchors[block];
    }

    /// Where a run is about to go, the anchor must be no lower than a second run would put it.
    [[nodiscard]] std::optional<Anchor> find_anchor(BlockId block) const {
        const auto runs = std::ranges::equal_range(plan_.runs, block, {}, &ImportRun::block);
        const auto in_run = [this](auto run) {
            return Anchor{.run = static_cast<std::size_t>(run - plan_.runs.begin()),
                          .offset = run->statements.back().end};
        };
        const auto before = [](std::optional<Offset> offset) {
            return offset ? std::optional(Anchor{.run = {}, .offset = *offset}) : std::nullopt;
        };
        if (const auto run = std::ranges::find_if(runs, std::bind_front(&Shortener::has_survivor, this));
            run != runs.end()) {
            return in_run(run);
        }
        const std::optional<Offset> place = place_for_imports(layout_, file_.blocks[block]);
        if (runs.empty() || (place && *place < runs.front().statements.front().begin())) {
            return before(place);
        }
        const std::optional<Offset> comment =
            typed_comment_above(layout_, file_, runs.front().statements.front().begin());
        return comment ? before(comment) : in_run(runs.begin());
    }

    [[nodiscard]] bool has_survivor(const ImportRun& run) const {
        for (ImportId id = run.statements.front().statement->first; id < run.statements.back().statement->end; ++id) {
            if (plan_.survives(id)) {
                return true;
            }
        }
        return false;
    }

    Plan& plan_;
    const Layout& layout_;
    const FileNames& file_;
    const Rules& rules_;
    const RewriteOptions& options_;
    std::unordered_map<BlockId, Scope> scopes_;
    SymbolSet tags_;
    std::vector<bool> is_prefix_;  ///< For each import, whether a name goes through it as in `ORM\Column`.
};

}  // namespace

const Prefix* prefix_for(std::string_view target, const RewriteOptions& options) {
    const Prefix* longest = nullptr;
    for (const Prefix& prefix : options.prefixes) {
        if (target.starts_with(prefix.target) && target.substr(prefix.target.size()).starts_with('\\') &&
            (longest == nullptr || prefix.target.size() > longest->target.size())) {
            longest = &prefix;
        }
    }
    return longest;
}

void shorten(Plan& plan, std::vector<std::size_t> pending, const Layout& layout, const FileNames& file,
             const Rules& rules, const RewriteOptions& options) {
    Shortener(plan, layout, file, rules, options).run(std::move(pending));
}

}  // namespace phpfqn
