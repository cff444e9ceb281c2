#include "rewriter/rewrite.hpp"

#include "grammar/php/parser.hpp"
#include "rewriter/imports/edits.hpp"
#include "rewriter/verify.hpp"

namespace phpfqn {
namespace {

/// Any change to the stub of a signed Phar archive would break its signature.
bool is_signed_archive(std::string_view source) { return source.ends_with("GBMB"); }

/// Without an index only imports can change, so a file that has none is settled once it parses.
bool is_worth_resolving(const SyntaxTree& tree, const SymbolIndex* index, const RewriteOptions& options) {
    return index != nullptr || options.needs_index() || std::ranges::any_of(tree.nodes, [](const Node& node) {
               return node.kind == NodeKind::import || node.kind == NodeKind::short_tag;
           });
}

}  // namespace

Rewrite::Rewrite(std::string_view source, const SymbolIndex* index, const RewriteOptions& options,
                 const FileContext& file_context)
    : index_(index),
      options_(options),
      tree_(parse(source, {options.resolve.short_open_tag})),
      file_(is_worth_resolving(tree_, index, options) ? resolve(tree_, index, options.resolve) : ResolvedFile{}) {
    const Layout layout(tree_);
    if (layout.is_skipped() || is_signed_archive(source) || (options.only_namespaced && !file_.has_namespace())) {
        file_.warnings.clear();
        return;
    }
    may_change_ = file_.keep_reason == KeepReason::none;
    if (!may_change_) {
        return;
    }
    if (index != nullptr && options.reviews_names()) {
        review_ = review_names(file_, layout, *index, options, file_context);
        changes_.findings = review_.findings;
    }
    plan_ = make_plan({layout, file_, Rules(file_, index, options.resolve), options});
    add_import_changes({layout, file_, plan_, options}, changes_);
    add_name_changes(file_, plan_, changes_);
}

std::string_view Rewrite::reason_to_stay(std::size_t reference) const {
    return reference < plan_.spellings.size() ? explain(plan_.spellings[reference].keep_reason) : "";
}

std::string Rewrite::result() const {
    std::string text = apply_edits(tree_.source, changes_.edits);
    if (changes_anything()) {
        verify(tree_, file_, text, index_, options_.resolve);
    }
    return text;
}

}  // namespace phpfqn
