// A parsed and resolved file, which never changes. It alone knows whether it may be rewritten at all.
#pragma once

#include "resolver/resolved_file.hpp"
#include "rewriter/base/layout.hpp"
#include "rewriter/base/options.hpp"

namespace phpfqn {

enum class SkipReason : std::uint8_t {
    skip_comment,
    signed_archive,
    no_namespace,  ///< With `--only-namespaced`.
    ambiguous,     ///< PHP can read the file in two ways, and `ResolvedFile::keep_reason` says how.
};

/// A SourceFile refers to the text, the index and the options, which must outlive it.
class SourceFile {
public:
    /// Throws SourceError for bad input.
    SourceFile(std::string_view text, const SymbolIndex* index, const RewriteOptions& options);
    SourceFile(const SourceFile&) = delete;
    SourceFile(SourceFile&&) = delete;
    SourceFile& operator=(const SourceFile&) = delete;
    SourceFile& operator=(SourceFile&&) = delete;
    ~SourceFile() = default;

    [[nodiscard]] std::string_view text() const { return tree_.source; }
    [[nodiscard]] const SyntaxTree& tree() const { return tree_; }
    [[nodiscard]] const Layout& layout() const { return layout_; }
    [[nodiscard]] const SymbolIndex* index() const { return index_; }
    [[nodiscard]] const RewriteOptions& options() const { return options_; }
    [[nodiscard]] const ResolvedFile& names() const { return names_; }

    /// Why no plan may change the file, if that is so.
    [[nodiscard]] std::optional<SkipReason> skip_reason() const { return skip_reason_; }

private:
    [[nodiscard]] std::optional<SkipReason> find_skip_reason() const;

    const SymbolIndex* index_;
    const RewriteOptions& options_;
    SyntaxTree tree_;
    Layout layout_;
    ResolvedFile names_;
    std::optional<SkipReason> skip_reason_;
};

}  // namespace phpfqn
