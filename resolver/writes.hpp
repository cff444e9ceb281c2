// Whether code may write to a variable or to the result of a call, judged from the tokens around it.
#pragma once

#include "grammar/php/tokens.hpp"
#include "resolver/index/symbol_index.hpp"
#include "resolver/resolved_file.hpp"

namespace phpfqn {

/// Which arguments a call takes by reference, if its function is known.
std::optional<ReferenceParameters> reference_parameters_of(const Reference& call, const SymbolIndex& index);

/// Covers one stretch of code: a list of arguments, a declaration or a top-level statement.
class Writes {
public:
    /// The file must hold its references from code, and none from comments.
    Writes(const SyntaxTree& tree, Span code, const ResolvedFile& file, const SymbolIndex& index)
        : source_(tree.source), file_(file), index_(index), tokens_(tokenize(tree.text(code), tree.options)) {}

    /// In a list of arguments: whether a later one may write a variable that an earlier one passes plainly.
    [[nodiscard]] bool changes_earlier_argument() const;

    /// Whether the result of the call with these arguments is written to, or taken by reference.
    [[nodiscard]] bool writes_result(Span name, Span arguments) const;

private:
    /// An operand, by its first and last token.
    struct Operand {
        std::size_t first = 0;
        std::size_t last = 0;
        bool is_assignable = false;  ///< A variable, an element or a property, and not a bare result.
    };

    [[nodiscard]] std::size_t token_at(Offset offset) const;
    [[nodiscard]] bool may_return_reference() const;
    [[nodiscard]] bool is_applied(std::size_t bracket) const;
    [[nodiscard]] bool is_construct(std::size_t word) const;
    [[nodiscard]] bool has_reference_mark(std::size_t first, std::size_t last) const;
    [[nodiscard]] Operand unwrapped(Operand operand) const;
    [[nodiscard]] Operand piped(Operand call) const;
    [[nodiscard]] Operand widened(Operand operand) const;
    [[nodiscard]] bool is_whole_item(Operand operand) const;
    [[nodiscard]] bool is_assigned(Operand operand) const;
    [[nodiscard]] bool is_referenced(Operand operand) const;
    [[nodiscard]] bool is_passed_by_reference(Operand operand) const;
    [[nodiscard]] bool is_written(Operand operand) const;

    std::string_view source_;
    const ResolvedFile& file_;
    const SymbolIndex& index_;
    std::vector<Token> tokens_;
};

}  // namespace phpfqn
