#include "rewriter/base/source_file.hpp"

#include "resolver/resolver.hpp"

namespace phpfqn {
namespace {

/// Any change to the stub of a signed Phar archive would break its signature.
bool is_signed_archive(std::string_view source) { return source.ends_with("GBMB"); }

/// Without an index only imports can change, so a file that has none is settled once it parses.
bool is_worth_resolving(const SyntaxTree& tree, const SymbolIndex* index, const RewriteOptions& options) {
    return index != nullptr || options.needs_index() || std::ranges::any_of(tree.nodes, [](const Node& node) {
               return node.kind == NodeKind::import_item || node.kind == NodeKind::short_tag;
           });
}

}  // namespace

SourceFile::SourceFile(std::string_view text, const SymbolIndex* index, const RewriteOptions& options)
    : index_(index),
      options_(options),
      tree_(parse_source(text, options.resolve)),
      layout_(tree_),
      names_(is_worth_resolving(tree_, index, options) ? resolve(tree_, index, options.resolve) : ResolvedFile{}),
      skip_reason_(find_skip_reason()) {
    if (skip_reason_ && skip_reason_ != SkipReason::ambiguous) {
        names_.warnings.clear();
    }
}

std::optional<SkipReason> SourceFile::find_skip_reason() const {
    if (layout_.is_skipped()) {
        return SkipReason::skip_comment;
    }
    if (is_signed_archive(text())) {
        return SkipReason::signed_archive;
    }
    if (options_.only_namespaced && !names_.has_namespace()) {
        return SkipReason::no_namespace;
    }
    return names_.keep_reason == KeepReason::none ? std::nullopt : std::optional(SkipReason::ambiguous);
}

}  // namespace phpfqn
