#include "rewriter/unknown/lost_imports.hpp"

#include "rewriter/unknown/class_usage.hpp"

namespace phpfqn {

std::vector<LostImport> find_lost_imports(const ReviewContext& context) {
    std::vector<LostImport> lost;
    RuntimeNames runtime_names(context);
    const std::vector<Reference>& references = context.file.references;
    for (std::size_t i = 0; i < references.size(); ++i) {
        const Reference& name = references[i];
        const Symbol symbol{name.kind, name.target};
        // In global code, a class of a host or an extension is far likelier than a lost import.
        if (name.rule != Rule::unimported_class || name.origin != Origin::code ||
            name.keep_reason != KeepReason::none || name.is_retargeted || !is_qualified(name.target) ||
            context.index.find(symbol) != nullptr || context.file.declared.contains(symbol)) {
            continue;
        }
        std::vector<std::string_view> meanings;
        for (const SymbolIndex::Entry* const entry : context.index.classes_named_like(name.target)) {
            // What an extension declares in its namespace, such as `Dom\Node`, is seldom meant.
            if (entry->purpose <= context.options.resolve.purpose &&
                !(entry->is_built_in && is_qualified(entry->symbol.name)) &&
                fits_its_place(entry->info.class_kind, name, context.layout.tree())) {
                meanings.push_back(entry->symbol.name);
            }
        }
        if (!meanings.empty() && !context.layout.is_kept(name.span) && !runtime_names.is_known_at_run_time(symbol)) {
            lost.push_back({i, std::move(meanings)});
        }
    }
    return lost;
}

}  // namespace phpfqn
