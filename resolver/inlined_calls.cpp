#include "resolver/inlined_calls.hpp"

#include <map>

#include "grammar/php/scan.hpp"
#include "resolver/inlined_callbacks.hpp"
#include "resolver/writes.hpp"

namespace phpfqn {
namespace {

/// Each kind has the hazards of those before it too.
enum class Inlining : std::uint8_t {
    none,
    temporary_result,  ///< The result cannot be written to, or taken by reference.
    late_read,         ///< Plain variables are read after all arguments have run.
    forwarding,        ///< The callback is called directly: with no frame between, and with the file's strictness.
};

Inlining inlining_of(std::string_view function) {
    static const std::unordered_map<Symbol, Inlining, SymbolHash> table = [] {
        std::unordered_map<Symbol, Inlining, SymbolHash> made;
        for (const auto& [name, inlining] : std::initializer_list<std::pair<std::string_view, Inlining>>{
#include "resolver/builtins/inlined.inc"
             }) {
            made.emplace(Symbol{SymbolKind::function, name}, inlining);
        }
        return made;
    }();
    const auto found = table.find({SymbolKind::function, function});
    return found == table.end() ? Inlining::none : found->second;
}

/// Whether PHP inlines two nested calls as one, as in `array_slice(func_get_args(), 1)`.
bool are_inlined_together(std::string_view outer, std::string_view inner) {
    return (equals_ignoring_case(outer, "call_user_func_array") && equals_ignoring_case(inner, "array_slice")) ||
           (equals_ignoring_case(outer, "array_slice") && equals_ignoring_case(inner, "func_get_args"));
}

class InlinedCallFinder {
public:
    InlinedCallFinder(const SyntaxTree& tree, const SymbolIndex& index, const ResolveOptions& options,
                      ResolvedFile& file)
        : tree_(tree), index_(index), file_(file), covers_global_code_(options.is_for_move) {}

    void run() {
        auto name = file_.references.begin();
        for (std::size_t i = 0; i < tree_.nodes.size(); ++i) {
            const auto [span, kind] = tree_.nodes[i];
            if (kind == NodeKind::declaration || is_top_level(kind)) {
                close_before(span.begin);
                scopes_.push_back(span);
            } else if (kind == NodeKind::call_arguments) {
                const Offset begin = tree_.nodes[i - 1].span.begin;
                name = std::find_if(name, file_.references.end(), [begin](auto& r) { return r.span.begin >= begin; });
                if (name != file_.references.end() && name->span.begin == begin) {
                    visit(*name, span);
                }
            }
        }
    }

private:
    struct Call {
        const Reference* name = nullptr;
        Span arguments;
        KeepReason hazard = KeepReason::none;
    };

    void close_before(Offset offset) {
        while (!scopes_.empty() && scopes_.back().end <= offset) {
            scopes_.pop_back();
        }
        while (!calls_.empty() && calls_.back().arguments.end <= offset) {
            calls_.pop_back();
        }
    }

    void visit(Reference& name, Span arguments) {
        close_before(name.span.begin);
        const bool is_namespaced = !file_.blocks[name.block].name.empty();
        const std::optional<Span> callee = find_inlined_callee(name.target, arguments, tree_);
        if (callee && (!is_namespaced || name.rule != Rule::fallback)) {
            keep_full_names_in(*callee);
        }
        KeepReason hazard = KeepReason::none;
        if (is_namespaced || covers_global_code_) {
            hazard = callee ? KeepReason::inlined_callback : hazard_of(name, arguments);
        }
        name.inlining_shows = hazard != KeepReason::none;
        // An imported call is inlined already, as one in global code is, so it may be qualified.
        if (name.inlining_shows && is_namespaced && !name.via) {
            name.keep_reason = hazard;
        }
        calls_.push_back({&name, arguments, hazard});
    }

    /// PHP 8.6.0 RC3 compiles `\array_map(pad(...), $a)` to calls of `\pad`, whatever the namespace and imports are.
    void keep_full_names_in(Span callee) {
        for (Reference& name : file_.references_in(callee)) {
            if (name.rule == Rule::fully_qualified && is_qualified(name.target)) {
                name.keep_reason = KeepReason::name_of_inlined_callback;
            }
        }
    }

    KeepReason hazard_of(const Reference& name, Span arguments) {
        const Inlining inlining = inlining_of(name.target);
        if (inlining == Inlining::none) {
            return KeepReason::none;
        }
        if (inlining == Inlining::forwarding) {
            return KeepReason::forwarding_call;
        }
        if (const Call* const outer = calls_.empty() ? nullptr : &calls_.back();
            outer != nullptr && outer->hazard != KeepReason::none && outer->name->rule != Rule::fallback &&
            are_inlined_together(outer->name->target, name.target)) {
            return KeepReason::inlined_with_outer_call;
        }
        if (inlining == Inlining::late_read && has(tree_.text(arguments), '$') &&
            Writes(tree_, arguments, file_, index_).changes_earlier_argument()) {
            return KeepReason::late_read;
        }
        return may_write_result(name, arguments) && writes_in(scopes_.back()).writes_result(name.span, arguments)
                   ? KeepReason::result_by_reference
                   : KeepReason::none;
    }

    /// A quick test that spares tokenizing: the bytes beside most calls show that their result is only read.
    [[nodiscard]] bool may_write_result(const Reference& name, Span arguments) const {
        scan::Cursor after = scan::cursor_over(tree_.source.substr(arguments.end));
        do {
            scan::skip_trivia(after);
        } while (after.take(")"));
        if (after.sees("[") || after.sees("->") || equals_ignoring_case(scan::take_word(after), "as")) {
            return true;
        }
        const std::string_view before = tree_.code_before(name.span.begin, " \t\r\n(@");
        if (before.ends_with("|>")) {
            return true;
        }
        if (before.ends_with('&')
                ? !before.ends_with("&&")
                : before.ends_with('=') && has("])", tree_.code_before(to_offset(before.size() - 1)).back())) {
            return true;
        }
        return !calls_.empty() &&
               reference_parameters_of(*calls_.back().name, index_).value_or(ReferenceParameters{}).any();
    }

    const Writes& writes_in(Span scope) {
        return writes_.try_emplace({scope.begin, scope.end}, tree_, scope, file_, index_).first->second;
    }

    const SyntaxTree& tree_;
    const SymbolIndex& index_;
    ResolvedFile& file_;
    bool covers_global_code_;   ///< There, only a move can change whether a call is inlined.
    std::vector<Span> scopes_;  ///< The statement and the declarations around the current node.
    std::vector<Call> calls_;   ///< The calls around the current node.
    std::map<std::pair<Offset, Offset>, Writes> writes_;
};

}  // namespace

void keep_inlined_calls(const SyntaxTree& tree, const SymbolIndex& index, const ResolveOptions& options,
                        ResolvedFile& file) {
    InlinedCallFinder(tree, index, options, file).run();
}

}  // namespace phpfqn
