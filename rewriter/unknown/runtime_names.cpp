#include "rewriter/unknown/runtime_names.hpp"

#include <utility>

#include "grammar/php/fragments.hpp"
#include "rewriter/unknown/extensions.hpp"
#include "rewriter/unknown/near_misses.hpp"

namespace phpfqn {
namespace {

std::optional<SymbolKind> kind_tested_by(std::string_view function) {
    if (is_one_of_ignoring_case(function, words("class_exists", "interface_exists", "trait_exists", "enum_exists",
                                                "method_exists", "property_exists"))) {
        return SymbolKind::class_like;
    }
    if (is_one_of_ignoring_case(function, words("function_exists", "is_callable"))) {
        return SymbolKind::function;
    }
    return equals_ignoring_case(function, "defined") ? std::optional(SymbolKind::constant) : std::nullopt;
}

/// The last token of the branch that starts at a token, or the keyword that ends it in `if (...): ... endif`.
std::size_t end_of_branch(std::span<const Token> tokens, std::size_t i) {
    const auto opens_colon = [tokens](std::size_t condition) { return tokens[tokens[condition].partner + 1].is(":"); };
    const bool has_colon = tokens[i].is(":");
    for (int depth = 0; i + token_padding < tokens.size(); ++i) {
        if (!has_colon && tokens[i].is("{", ";")) {
            return std::max<std::size_t>(i, tokens[i].partner);
        }
        const bool starts_other =
            tokens[i].is("else") ? tokens[i + 1].is(":") : tokens[i].is("elseif") && opens_colon(i + 1);
        if (has_colon && depth == 0 && (starts_other || tokens[i].is("endif"))) {
            break;
        }
        depth += (tokens[i].is("if") && opens_colon(i + 1) ? 1 : 0) - (tokens[i].is("endif") ? 1 : 0);
    }
    return i;
}

/// From each test in the condition of an `if`, as in `if (defined('SSL_CA')) {...}`, to the end of its branch.
std::vector<Span> find_tested_branches(const Layout& layout) {
    std::vector<Span> branches;
    const std::vector<Token>& tokens = layout.tokens();
    const auto offset_of = [&](std::size_t i) { return layout.tree().span_of(tokens[i].text).begin; };
    for (std::size_t i = token_padding; i + token_padding < tokens.size(); ++i) {
        const std::string_view word = last_segment(tokens[i].text);
        const bool is_test = tokens[i + 1].is("(") && !tokens[i - 1].is("!", "->", "::") &&
                             (kind_tested_by(word) || equals_ignoring_case(word, "extension_loaded"));
        const std::size_t condition = tokens[i].parent;
        if (is_test && tokens[condition - 1].is("if", "elseif") &&
            (branches.empty() || !branches.back().contains(offset_of(i)))) {
            branches.push_back({offset_of(i), offset_of(end_of_branch(tokens, tokens[condition].partner + 1))});
        }
    }
    return branches;
}

}  // namespace

std::vector<std::string_view> ReviewContext::namesakes_of(Symbol symbol) const {
    const Symbol short_name{symbol.kind, last_segment(symbol.name)};
    const std::span<const std::string_view> all = index.catalog().named(short_name);
    if (all.size() <= SymbolIndex::most_namesakes || symbol.kind != SymbolKind::class_like || !options.prefer.empty()) {
        return {all.begin(), all.end()};
    }
    std::set<std::string_view> names;
    for (const SymbolIndex::Entry* const entry : index.classes_named_like(symbol.name)) {
        names.insert(entry->symbol.name);
    }
    const auto add_if_declared = [&](std::string_view name) {
        if (const SymbolIndex::Entry* const entry =
                last_segment(name) == short_name.name ? index.find({symbol.kind, name}) : nullptr) {
            names.insert(entry->symbol.name);
        }
    };
    add_if_declared(short_name.name);
    std::ranges::for_each(index.catalog().usages_of(short_name), add_if_declared, &Catalog::Usage::target);
    std::ranges::for_each(file.references, add_if_declared, &Reference::target);
    return {names.begin(), names.end()};
}

std::span<const Token> ReviewContext::tokens_declaring(const SymbolIndex::Entry& entry) const {
    const auto [known, is_new] = other_files.try_emplace(entry.file);
    auto& [text, tokens] = known->second;
    if (is_new && !entry.file.empty() && file_context.read) {
        text = file_context.read(entry.file).value_or("");
        tokens = tokenize_file(text, {.short_open_tag = true});
    }
    return tokens;
}

bool RuntimeNames::is_behind_test(Symbol symbol, Span place) {
    if (is_qualified(symbol.name)) {
        return false;
    }
    if (!tested_branches_) {
        tested_branches_ = find_tested_branches(context_.layout);
    }
    return touches_any(*tested_branches_, place);
}

void RuntimeNames::note_test(const Reference& call, const Reference* next, Span arguments) {
    const std::string_view function = call.is_undecided ? call.written : call.target;
    const std::optional<SymbolKind> kind = kind_tested_by(function);
    if (!kind) {
        return;
    }
    const std::string_view inside = context_.layout.text({arguments.begin + 1, arguments.end});
    if (const auto name = literal_argument(inside, context_.file.blocks[call.block].name)) {
        const std::string_view full = context_.file.arena->keep(name->substr(name->starts_with('\\') ? 1 : 0));
        tested_.insert({has(full, "::") ? SymbolKind::class_like : *kind, full.substr(0, full.find("::"))});
    } else if (next != nullptr && next->kind == SymbolKind::class_like && arguments.contains(next->span.begin)) {
        tested_.insert({*kind, next->target});
        tested_.insert({next->kind, next->target});
    }
}

void RuntimeNames::find_tests() {
    if (std::exchange(has_found_tests_, true)) {
        return;
    }
    const std::vector<Reference>& names = context_.file.references;
    auto next = names.begin();
    for (const auto [span, kind] : context_.layout.tree().nodes) {
        if (kind == NodeKind::call_arguments) {
            next = std::find_if(next, names.end(),
                                [begin = span.begin](const Reference& each) { return each.span.begin > begin; });
            if (next != names.begin()) {
                note_test(*std::prev(next), next == names.end() ? nullptr : &*next, span);
            }
        }
    }
}

bool RuntimeNames::is_tested(Symbol symbol) {
    find_tests();
    return tested_.contains(symbol);
}

bool RuntimeNames::is_known_at_run_time(Symbol symbol) {
    const RuntimeFacts& facts = *context_.file_context.facts;
    const auto generates_it = [symbol](const Framework* each) { return matches_any(each->generated_names, symbol); };
    const std::string_view space = namespace_of(symbol.name);
    const bool is_yet_to_be_built = is_one_of_ignoring_case(last_segment(space), words("_generated", "generated")) &&
                                    !context_.index.catalog().knows_namespace(space);
    return is_special(symbol) || is_yet_to_be_built || is_tested(symbol) ||
           std::ranges::any_of(context_.options.frameworks, generates_it) ||
           matches_any(context_.options.known, symbol) || matches_any(facts.known, symbol) ||
           context_.index.catalog().may_be_computed(symbol) ||
           (std::ranges::any_of(facts.extensions, std::bind_front(is_of_extension, symbol)) &&
            !is_near_miss(symbol, context_));
}

}  // namespace phpfqn
