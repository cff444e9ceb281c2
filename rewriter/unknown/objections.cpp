#include "rewriter/unknown/objections.hpp"

#include "rewriter/unknown/class_usage.hpp"

namespace phpfqn {
namespace {

/// As in `class Parcel extends \Parcel`, or a function that wraps the global one of its name.
bool names_global(std::span<const Token> tokens, std::string_view name) {
    const std::string full = '\\' + std::string(name);
    for (std::size_t i = token_padding; i + token_padding < tokens.size(); ++i) {
        const bool is_imported = tokens[i - 1].is("use") || tokens[i - 2].is("use");
        if (equals_ignoring_case(tokens[i].text, full) ||
            (tokens[i].is(name) && is_imported && tokens[i + 1].is("as", ";"))) {
            return true;
        }
    }
    return false;
}

/// Whether unseen code may declare a name: a global one, or one in the host's namespace, which some plugins share.
bool may_be_of_host(const Reference& name, const ReviewContext& context) {
    const RuntimeFacts& facts = *context.file_context.facts;
    if (!is_qualified(last_meaning_of(name).name)) {
        return facts.absent_host || facts.has_unseen_code;
    }
    return facts.absent_host && context.file_context.is_own_name(name.target) != true;
}

/// Whether the nearest files use a short name for another class that the index lacks, and not for the candidate.
bool neighbours_import_unknown(Symbol alias, std::string_view import, std::string_view unknown,
                               const ReviewContext& context) {
    std::optional<std::size_t> of_unknown;
    std::optional<std::size_t> of_import;
    for (const auto& [target, file] : context.index.catalog().meanings_of(alias)) {
        const std::optional<std::size_t> nearness = shared_segments(context.file_context.path, file, '/');
        if (target == import) {
            of_import = std::max(of_import, nearness);
        } else if (target != unknown && context.index.find({alias.kind, target}) == nullptr &&
                   !context.index.catalog().knows_namespace(target)) {
            of_unknown = std::max(of_unknown, nearness);
        }
    }
    return of_unknown > of_import;
}

}  // namespace

bool lies_in_own_namespace(std::string_view name, const ReviewContext& context) {
    // Drupal and all its modules share the root `Drupal`.
    const bool is_root_of_host = first_segment(name) == context.file_context.facts->absent_host;
    const auto shares_root = [&](const Block& block) {
        return !is_root_of_host && shared_segments(name, block.name) > 0;
    };
    const auto is_its_block = [name](const Block& block) {
        return equals_ignoring_case(namespace_of(name), block.name);
    };
    return is_qualified(name) &&
           (std::ranges::any_of(context.file.blocks, is_its_block) ||
            context.file_context.is_own_name(name).value_or(std::ranges::any_of(context.file.blocks, shares_root)));
}

bool has_objection(const UnknownGroup& group, std::string_view import, const ReviewContext& context) {
    const ResolvedFile& file = context.file;
    const Reference& first = file.references[group.references.front()];
    const Symbol candidate{first.kind, target_through(import, first, *file.arena)};
    const SymbolIndex::Entry* const entry = context.index.find(candidate);
    const std::span<const Token> declaring =
        entry == nullptr ? std::span<const Token>{} : context.tokens_declaring(*entry);

    const auto lacks_member = [&](std::size_t i) {
        const Reference& name = file.references[i];
        const std::optional<StaticMember> member = static_member_after(name, context.layout.tree());
        return member && name.written == first.written &&
               presence_in(declaring, candidate.name, *member) == Presence::absent;
    };
    const auto is_in_code_as = [&file](Symbol symbol) {
        return std::ranges::any_of(file.references, [symbol](const Reference& name) {
            return name.origin == Origin::code && is_qualified(name.written) &&
                   Symbol{name.kind, name.target} == symbol;
        });
    };
    // As in `[Job::class => Queue\Job::class]`, which maps a former name to the present one.
    const auto is_only_text = [&](std::size_t i) {
        return is_class_name_literal(file.references[i], context.layout.tree());
    };
    if (may_be_of_host(first, context) || std::ranges::any_of(group.references, lacks_member) ||
        (std::ranges::all_of(group.references, is_only_text) && is_in_code_as(candidate)) ||
        (!matches_any(context.options.prefer, candidate) &&
         neighbours_import_unknown(group.alias, import, first.target, context))) {
        return true;
    }
    const Symbol global{first.kind, first.written};
    if (is_qualified(first.written) || context.index.find(global) != nullptr) {
        return false;
    }
    // What follows shows that a global symbol of this name exists, though the index lacks it.
    const auto imports_global = [](const Catalog::Usage& usage) { return !is_qualified(usage.target); };
    return std::ranges::any_of(context.index.catalog().meanings_of(global), imports_global) || is_in_code_as(global) ||
           (!is_qualified(last_meaning_of(first).name) && is_in_code_as(candidate)) ||
           names_global(declaring, global.name);
}

}  // namespace phpfqn
