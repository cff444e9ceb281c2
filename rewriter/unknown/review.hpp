// Finds the names of a file that resolve to nothing, and gives a new target to those whose import is certain.
#pragma once

#include "rewriter/base/codes.hpp"
#include "rewriter/base/source_file.hpp"
#include "rewriter/check/intent.hpp"
#include "rewriter/unknown/candidates.hpp"
#include "rewriter/unknown/lost_imports.hpp"

namespace phpfqn {

/// The names that one import could repair, for an editor to offer the choice.
struct ImportChoice {
    std::vector<std::size_t> references;
    std::vector<std::string_view> imports;  ///< The best first.
    bool is_tie = false;                    ///< The evidence does not favour the first import over the second.
};

/// A name that is unknown or in the wrong letter case, with what its finding suggests.
struct Correction {
    Span place;
    Symbol written;
    std::vector<std::string_view> meanings;
};

/// Gives the references of a choice the targets that they would have through an import, as those are declared.
void repair(ResolvedFile& file, std::span<const std::size_t> references, std::string_view import,
            const SymbolIndex& index, Intent& intent);

struct Review {
    std::vector<Diagnostic> findings;  ///< These findings have no fix.
    std::vector<ImportChoice> choices;
    std::vector<Correction> corrections;
    std::vector<ImportClause> repairs;
    std::vector<std::string> optional_vendors;  ///< One for each name that was taken for an optional dependency's.
    BaselineLines unknown_names;                ///< With a baseline: all, whether or not it has them.
    std::optional<Diagnostic> absent_host;      ///< The finding that stands for all names of a host, at the first.
};

/// Whether a file is a test of plain functions, as in Pest. No autoloader has to find the classes in it.
bool has_only_test_helpers(const SyntaxTree& tree, Purpose purpose);

/// The global classes and functions in code that nothing declares under any namespace. Many of them show a host.
std::vector<Symbol> unexplained_global_names(const ReviewContext& context);

/// Works on a copy of the names. A repaired one is retargeted, and enters the intent. A reported one keeps its
/// spelling, since qualifying it would hide the mistake.
Review review_names(const SourceFile& source, const FileContext& file_context, ResolvedFile& file, Intent& intent);

Diagnostic finding_for(const LostImport& lost, const Reference& name);

}  // namespace phpfqn
