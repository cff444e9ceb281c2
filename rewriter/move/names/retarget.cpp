#include "rewriter/move/names/retarget.hpp"

#include <fmt/format.h>

#include "resolver/resolver.hpp"

namespace phpfqn {
namespace {

class Retargeter {
public:
    Retargeter(ResolvedFile& file, std::span<const std::string_view> namespaces, const MoveContext& context,
               MoveResult& result)
        : arena_(*file.arena), file_(file), namespaces_(namespaces), context_(context), result_(result) {}

    void visit(Reference& name) {
        if (result_.intent.repairs.contains(name.span.begin)) {
            return;  // It declares or guards an alias that stays.
        }
        if (context_.corrects_namespace && is_undeclared_sibling(name)) {
            follow_namespace(name);
        } else if (name.is_undecided) {
            undecided(name);
        } else if (name.origin == Origin::phpdoc) {
            in_phpdoc(name);
        } else if (stands_for_function(name)) {
            follow(name, SymbolKind::function);
            result_.intent.repairs[name.span.begin] = name.target;
        } else {
            const bool leaves_sibling =
                name.rule == Rule::unimported_class && namespaces_[name.block] != file_.blocks[name.block].name;
            if (name.rule != Rule::imported) {
                warn_if_undeclared({name.kind, name.target}, name.span, leaves_sibling);
            }
            follow(name, name.kind);
        }
        if (concerns_inlining(name.keep_reason) && name.rule == Rule::fallback && namespaces_[name.block].empty()) {
            throw SourceError(name.span.begin, fmt::format("in the global namespace PHP would inline this call, and {}",
                                                           explain(name.keep_reason)));
        }
    }

    /// The class may be generated, or belong to a package that is not installed.
    void warn_if_undeclared(Symbol symbol, Span place, bool leaves_sibling) {
        const Renames& renames = context_.renames;
        const bool is_namespace =
            renames.find_namespace(symbol.name) != nullptr || renames.keeps_symbols_in(symbol.name);
        if (symbol.kind != SymbolKind::class_like || context_.index.find(symbol) != nullptr ||
            renames.is_sure_to_move(symbol) || is_namespace || (context_.adds_prefix && !leaves_sibling)) {
            return;
        }
        if (renames.find(symbol) != nullptr) {
            result_.warn(Code::undeclared_name, place.begin,
                         fmt::format("{} follows its namespace, though nothing declares it", symbol.name));
        } else if ((leaves_sibling && is_qualified(symbol.name)) ||
                   renames.find_prefix(namespace_of(symbol.name)) != nullptr) {
            result_.warn(
                Code::undeclared_name, place.begin,
                fmt::format("{} goes on meaning {}, which nothing declares", last_segment(symbol.name), symbol.name));
        }
    }

private:
    /// As in `function_exists(name::class)`, since PHP has no such form for a function.
    [[nodiscard]] bool stands_for_function(const Reference& name) const {
        return name.kind == SymbolKind::class_like && file_.source.substr(name.span.end).starts_with("::class") &&
               context_.index.find({name.kind, name.target}) == nullptr &&
               context_.index.find({SymbolKind::function, name.target}) != nullptr;
    }

    [[nodiscard]] bool is_undeclared_sibling(const Reference& name) const {
        const bool is_relative = name.rule == Rule::qualified || name.rule == Rule::unimported_class ||
                                 name.rule == Rule::namespace_relative;
        const bool may_be_global =
            name.rule == Rule::fallback && context_.index.find({name.kind, name.written}) != nullptr;
        const bool is_sure = name.origin == Origin::code || name.keep_reason == KeepReason::none;
        return (is_relative || (name.is_undecided && !may_be_global)) && is_sure &&
               context_.index.find({name.kind, name.target}) == nullptr;
    }

    /// The name keeps its text, and means whatever that means in the new namespace.
    void follow_namespace(Reference& name) {
        const std::string_view old_space = file_.blocks[name.block].name;
        name.target =
            arena_.join(namespaces_[name.block], name.target.substr(old_space.empty() ? 0 : old_space.size() + 1));
        if (std::exchange(name.is_undecided, false) && !namespaces_[name.block].empty()) {
            name.keep_reason = KeepReason::none;
            Rules(file_, &context_.future_index, context_.options.resolve).decide_fallback(name);
        }
        result_.intent.repairs[name.span.begin] = name.target;
    }

    bool follow(Reference& name, SymbolKind kind) {
        const std::optional<std::string> target = context_.renames.new_name({kind, name.target});
        if (target) {
            result_.used_renames.insert(context_.renames.find({kind, name.target}));
            name.target = arena_.keep(*target);
            name.is_retargeted = true;
        }
        return target.has_value();
    }

    void in_phpdoc(Reference& name) {
        const auto is_named = [this](Symbol symbol) {
            const Rename* const rename = context_.renames.find(symbol);
            return rename != nullptr && rename->kind;
        };
        if (name.rule == Rule::fully_qualified) {
            const auto* const kind =
                std::ranges::find_if(symbol_kinds, [&](SymbolKind each) { return is_named({each, name.target}); });
            follow(name, kind == symbol_kinds.end() ? name.kind : *kind);
        } else if (name.keep_reason == KeepReason::none || name.keep_reason == KeepReason::import_in_doubt ||
                   (name.keep_reason == KeepReason::unknown_word && is_named({name.kind, name.target}) &&
                    to_lower(name.written.front()) != name.written.front())) {
            name.keep_reason = KeepReason::none;
            follow(name, name.kind);
        } else {
            name.keep_reason = KeepReason::left_as_prose;
            // PHPUnit reads the name after `@covers` as a full one, with or without a backslash.
            name.target = name.written;
            if (is_qualified(name.written)) {
                follow(name, name.kind);
            }
        }
    }

    /// The name is taken for the global one if the namespace's is declared nowhere, or only by tests.
    void undecided(Reference& name) {
        const Symbol own{name.kind, name.target};
        const Symbol global{name.kind, name.written};
        const std::string_view home = arena_.join(namespaces_[name.block], name.written);
        const std::string own_future = context_.renames.future_of(own);
        const Rename* const rename = context_.renames.find(own);
        const SymbolIndex::Entry* const entry = context_.index.find(own);
        const bool is_global_moved = context_.renames.find(global) != nullptr;
        if (entry == nullptr && rename != nullptr && rename->kind) {
            settle(name, own.name);
        } else if (entry != nullptr && is_global_moved && context_.adds_prefix) {
            // A bare name could reach only one of the two now. PHP tries the namespace's first.
            settle(name, own.name);
            result_.intent.repairs[name.span.begin] = name.target;
        } else if (entry != nullptr && entry->purpose == Purpose::production) {
            if (Symbol{name.kind, own_future} != Symbol{name.kind, home} || is_global_moved) {
                throw SourceError(
                    name.span.begin,
                    fmt::format("PHP decides at run time whether this means {} or {}; write it in full first", own.name,
                                global.name));
            }
            name.target = home;
        } else if (is_global_moved || home == name.written ||
                   ((own_future != home || entry == nullptr) &&
                    context_.future_index.find({name.kind, home}) != nullptr)) {
            settle(name, global.name);
        } else {
            if (entry != nullptr && own_future != home) {
                result_.warn(Code::left_name, name.span.begin,
                             fmt::format("the tests' {} will no longer stand in for this", own.name));
            }
            name.target = home;
            name.is_undecided = false;
            Rules(file_, &context_.future_index, context_.options.resolve).decide_fallback(name);
        }
    }

    void settle(Reference& name, std::string_view target) {
        name.target = target;
        name.is_undecided = false;
        name.keep_reason = KeepReason::none;
        follow(name, name.kind);
    }

    Arena& arena_;
    const ResolvedFile& file_;
    std::span<const std::string_view> namespaces_;
    const MoveContext& context_;
    MoveResult& result_;
};

}  // namespace

void retarget(ResolvedFile& file, std::span<const std::string_view> namespaces, const MoveContext& context,
              MoveResult& result) {
    for (SymbolSet* const symbols : {&file.declared, &file.hoisted_functions}) {
        SymbolSet renamed(file.arena.get());
        for (const Symbol symbol : *symbols) {
            renamed.insert({symbol.kind, file.arena->keep(context.renames.future_of(symbol))});
        }
        *symbols = std::move(renamed);
    }
    Retargeter retargeter(file, namespaces, context, result);
    for (const Import& import : file.imports) {
        retargeter.warn_if_undeclared({import.kind, import.target}, import.name, false);
    }
    for (Reference& name : file.references) {
        retargeter.visit(name);
    }
    for (BlockId block = 0; block < file.blocks.size(); ++block) {
        file.blocks[block].name = namespaces[block];
    }
}

}  // namespace phpfqn
