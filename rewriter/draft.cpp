#include "rewriter/draft.hpp"

#include <fmt/format.h>

#include "grammar/php/parser.hpp"
#include "grammar/php/scan.hpp"
#include "resolver/outline.hpp"
#include "resolver/resolver.hpp"

namespace phpfqn {
namespace {

/// Whether the `::` between two texts joins segments of a name, as far as syntax can tell.
bool joins_segments(std::string_view before, std::string_view after) {
    scan::Cursor next = scan::cursor_over(after);
    next.take_while<is_space>();
    const std::string_view right = scan::take_word(next);
    if (right.empty() || equals_ignoring_case(right, "class") || (!before.empty() && has(")]}'\"", before.back()))) {
        return false;
    }
    before = before.substr(0, before.find_last_not_of(" \t") + 1);
    const std::string_view left = last_word(before);
    const std::string_view lead = before.substr(0, before.size() - left.size());
    return !is_one_of_ignoring_case(left, words("self", "parent", "static")) && !lead.ends_with('$') &&
           !lead.ends_with('\\') && !lead.ends_with("->");
}

/// Writes `A::B` as `A\ B`, which PHP 7 reads as one name of the same length. In strings and comments this does no
/// harm, because edits apply to the original.
std::string mask(std::string_view source) {
    std::string masked(source);
    for (std::size_t at = source.find("::"); at != std::string_view::npos; at = source.find("::", at + 2)) {
        if (joins_segments(source.substr(0, at), source.substr(at + 2))) {
            masked.replace(at, 2, "\\ ");
        }
    }
    return masked;
}

class DraftRules {
public:
    DraftRules(std::string_view source, const SymbolIndex& index, ResolvedFile& file)
        : source_(source), index_(index), file_(file) {}

    void decide(Reference& name) {
        const std::string_view text = name.span.in(source_);
        if (has(text, "::")) {
            if (name.kind == SymbolKind::class_like) {
                qualified_class(name);
            } else {
                function_or_member(name);
            }
        } else if (!is_qualified(text) && !name.via) {
            unqualified(name);
        }
        name.written = name.span.in(source_);
        name.keep_reason = KeepReason::none;
        name.is_undecided = false;
    }

private:
    [[nodiscard]] bool is_declared(SymbolKind kind, std::string_view name) const {
        return index_.find({kind, name}) != nullptr;
    }

    void unqualified(Reference& name) {
        const std::string_view own = file_.arena->join(file_.blocks[name.block].name, name.written);
        name.rule = Rule::draft;
        name.target = own;
        if (own == name.written || is_declared(name.kind, own)) {
            return;
        }
        if (index_.is_built_in({name.kind, name.written})) {
            name.target = name.written;
        } else if (name.kind != SymbolKind::class_like && is_declared(name.kind, name.written)) {
            warn(name, "is not in this namespace, and the global one needs a leading '::'; written as the namespace's");
        } else if (name.kind != SymbolKind::class_like) {
            name.target = name.written;
            warn(name, "is declared nowhere; written as a built-in");
        }
    }

    static void qualified_class(Reference& name) {
        if (name.rule == Rule::qualified) {
            name.target = name.written;
            name.rule = Rule::draft;
        }
    }

    void function_or_member(Reference& name) {
        const bool is_relative = name.rule == Rule::qualified;
        const std::string_view nearest = name.target;
        const std::string_view absolute = is_relative ? name.written : name.target;
        name.rule = Rule::draft;
        if (!is_qualified(nearest) || equals_ignoring_case(namespace_of(name.written), "namespace")) {
            return;
        }
        for (const std::string_view candidate : {nearest, absolute}) {
            name.target = candidate;
            if (is_declared(name.kind, candidate)) {
                return;
            }
            const std::string_view owner = namespace_of(candidate);
            if (index_.is_built_in({SymbolKind::class_like, owner}) ||
                is_declared(name.kind, file_.arena->concat(owner, "::", last_segment(candidate)))) {
                make_member(name, owner);
                return;
            }
        }
        warn(name, "is declared nowhere; written as a static member");
        make_member(name, namespace_of(is_qualified(namespace_of(absolute)) ? absolute : nearest));
    }

    /// Only the class is a reference; the last `::` stays.
    void make_member(Reference& name, std::string_view owner) const {
        name.kind = SymbolKind::class_like;
        name.target = owner;
        name.span.end = name.span.begin + to_offset(name.span.in(source_).rfind("::"));
    }

    void warn(const Reference& name, std::string_view problem) {
        file_.warnings.push_back(warning(Code::undeclared_draft_name,
                                         fmt::format("{} {}", name.span.in(source_), problem), {.span = name.span}));
    }

    std::string_view source_;
    const SymbolIndex& index_;
    ResolvedFile& file_;
};

}  // namespace

DraftConversion convert_draft(std::string_view source, const SymbolIndex& index, bool short_open_tag) {
    auto arena = std::make_unique<Arena>();
    const SyntaxTree tree = parse(arena->keep(mask(source)), {short_open_tag});
    DraftConversion result{.masked = std::move(arena), .names = resolve(tree, nullptr, {}), .changes = {}, .text = {}};
    ResolvedFile& file = result.names;
    const auto respell = [&](Code code, Span span, std::string_view spelling) {
        if (spelling != span.in(source)) {
            result.changes.replace(code, span, span.in(source), spelling);
        }
    };
    for (const Node& node : tree.nodes) {
        if (node.kind == NodeKind::namespace_name || node.kind == NodeKind::import_name) {
            respell(Code::draft_namespace, node.span, compact_name(tree.text(node.span), *file.arena));
        }
    }
    std::erase_if(file.references, [](const Reference& name) { return name.origin == Origin::phpdoc; });
    DraftRules rules(source, index, file);
    for (Reference& name : file.references) {
        rules.decide(name);
        respell(Code::qualify_name, name.span, file.arena->concat("\\", name.target));
    }
    result.text = apply_edits(source, result.changes.edits);
    return result;
}

}  // namespace phpfqn
