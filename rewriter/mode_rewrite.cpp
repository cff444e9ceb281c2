#include "rewriter/mode_rewrite.hpp"

#include "rewriter/merge/restore.hpp"
#include "rewriter/spelling/package_rules.hpp"

namespace phpfqn {
namespace {

std::unique_ptr<DraftConversion> convert_if_draft(std::string_view source, const SymbolIndex* index,
                                                  const RewriteOptions& options) {
    if (options.dialect != Dialect::draft || options.resolve.language != Language::php) {
        return nullptr;
    }
    auto draft = std::make_unique<DraftConversion>(convert_draft(source, *index, options.resolve.short_open_tag));
    return draft->changes.list.empty() ? nullptr : std::move(draft);
}

/// A version that does not parse says nothing of what its names meant.
std::vector<Diagnostic> verify_merge(WorkingCopy& copy, std::span<const std::string_view> texts) {
    try {
        return restore_targets(copy, MergeHistory(texts, copy.file.index(), copy.file.options()));
    } catch (const SourceError&) {
        return {};
    }
}

}  // namespace

ModeRewrite::ModeRewrite(std::string_view source, const SymbolIndex* index, const RewriteOptions& options,
                         const FileContext& file_context)
    : source_(source),
      draft_(convert_if_draft(source, index, options)),
      file_(draft_ ? draft_->text : source, index, options),
      rewrite_(file_, [&](WorkingCopy& copy) { return plan(copy, file_context); }) {}

Plan ModeRewrite::plan(WorkingCopy& copy, const FileContext& file_context) {
    const SourceFile& file = copy.file;
    const RewriteOptions& options = file.options();
    if (file.index() != nullptr && options.reviews_names()) {
        review_ = review_names(file, file_context, copy.names_to_change(), copy.intent);
    }
    if (const auto texts = file_context.texts_before_merge; !texts.empty()) {
        std::ranges::move(verify_merge(copy, texts), std::back_inserter(review_.findings));
    }
    if (file.index() != nullptr && options.mode == Mode::qualify &&
        std::ranges::count(options.kinds, NameKind::class_like) > 0) {
        keep_lost_imports(copy, file_context);
    }
    if (draft_) {
        review_.findings.clear();
    }
    return make_plan({file.layout(), copy.names(), Rules(copy.names(), file.index(), options.resolve), options});
}

/// With `--unknown`, the review has decided which names are worth a finding.
void ModeRewrite::keep_lost_imports(WorkingCopy& copy, const FileContext& file_context) {
    const SourceFile& file = copy.file;
    for (const LostImport& lost :
         find_lost_imports({file.layout(), copy.names(), *file.index(), file.options(), file_context})) {
        Reference& name = copy.names_to_change().references[lost.reference];
        name.keep_reason = KeepReason::unknown_name;
        if (!file.options().unknown) {
            review_.findings.push_back(finding_for(lost, name));
        }
    }
}

std::vector<Diagnostic> ModeRewrite::findings() const {
    std::vector<Diagnostic> all = changes().findings();
    all.insert(all.begin(), review_.findings.begin(), review_.findings.end());
    sort_by_place(all);
    return all;
}

std::vector<std::optional<std::string_view>> ModeRewrite::reasons_to_keep() const {
    std::vector<std::optional<std::string_view>> reasons(names().references.size());
    if (draft_) {
        return reasons;
    }
    const PackageRules package_rules(file_.tree(), names(), file_.index(), file_.options());
    for (std::size_t i = 0; i < reasons.size(); ++i) {
        if (const KeepReason reason = rewrite_.keep_reason_of(i); reason == KeepReason::package_rule) {
            reasons[i] = package_rules.rule_for(names().references[i])->reason;
        } else if (reason != KeepReason::none) {
            reasons[i] = explain(reason);
        }
    }
    return reasons;
}

std::vector<TextEdit> ModeRewrite::checked_edits() const {
    if (!draft_) {
        return rewrite_.checked_edits();
    }
    const std::string text = result();
    return smallest_edits(source_, {Edit{{0, to_offset(source_.size())}, text}});
}

}  // namespace phpfqn
