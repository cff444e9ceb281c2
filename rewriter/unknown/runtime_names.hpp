// Whether a name that the index lacks may exist at run time all the same.
#pragma once

#include <map>

#include "resolver/resolved_file.hpp"
#include "rewriter/base/layout.hpp"
#include "rewriter/base/options.hpp"
#include "rewriter/unknown/file_context.hpp"

namespace phpfqn {

/// All that a review of one file's names reads. The index must have its catalog.
struct ReviewContext {
    const Layout& layout;
    const ResolvedFile& file;
    const SymbolIndex& index;
    const RewriteOptions& options;
    const FileContext& file_context;

    /// The full names that end as a name does. Of very many classes, only the nearest and those that a file imports.
    [[nodiscard]] std::vector<std::string_view> namesakes_of(Symbol symbol) const;

    /// The tokens of the file that declares a symbol. None if it is built in, or the file cannot be read.
    [[nodiscard]] std::span<const Token> tokens_declaring(const SymbolIndex::Entry& entry) const;

    mutable std::map<std::string_view, std::pair<std::string, std::vector<Token>>> other_files{};  ///< By path.
};

class RuntimeNames {
public:
    explicit RuntimeNames(const ReviewContext& context) : context_(context) {}

    /// Whether the file tests for a symbol, as in `class_exists(A::class)`.
    bool is_tested(Symbol symbol);

    /// Whether the file tests for a symbol, or `--known` or the facts have it.
    bool is_known_at_run_time(Symbol symbol);

    /// Whether a global name is in a branch that runs only if some symbol or extension exists.
    bool is_behind_test(Symbol symbol, Span place);

private:
    void find_tests();
    void note_test(const Reference& call, const Reference* next, Span arguments);

    const ReviewContext& context_;
    bool has_found_tests_ = false;
    SymbolSet tested_;
    std::optional<std::vector<Span>> tested_branches_;
};

}  // namespace phpfqn
