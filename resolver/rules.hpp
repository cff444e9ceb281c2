// PHP's seven rules of name resolution. They never see the tree.
#pragma once

#include "resolver/index/symbol_index.hpp"
#include "resolver/resolved_file.hpp"

namespace phpfqn {

struct ResolveOptions {
    Language language = Language::php;
    bool assume_global = false;
    bool short_open_tag = false;
    bool is_for_move = false;               ///< Annotations and unknown tags then hold references too.
    Purpose purpose = Purpose::production;  ///< Whether the file is production or development code.
    std::vector<std::string> keep{};        ///< Globs for the functions and constants that keep their spelling.
    std::vector<std::string> keep_classes{};
};

class Rules {
public:
    /// Without an index, rule 7 decides only what the file itself proves.
    Rules(const ResolvedFile& file, const SymbolIndex* index, const ResolveOptions& options)
        : file_(file), index_(index), options_(options) {}

    /// What a name means at a place.
    [[nodiscard]] Reference resolve(SymbolKind kind, std::string_view written, Span span, BlockId block) const;

    /// Rule 7: turns a reference's target into the global candidate, keeps the namespace's, or leaves it undecided.
    void decide_fallback(Reference& reference) const;

    /// Whether Doctrine may take a class for an annotation: it is marked as one, or is unknown.
    [[nodiscard]] bool may_be_annotation(std::string_view class_name) const;

    /// Blade compiles a component's tag to the name of its class without a leading backslash. So an import that is
    /// named like a top-level namespace, such as `App`, would change what the tag means.
    [[nodiscard]] bool may_capture_components(Symbol alias) const;

    [[nodiscard]] bool is_built_in(Symbol symbol) const { return index_ != nullptr && index_->is_built_in(symbol); }

    [[nodiscard]] const ResolveOptions& options() const { return options_; }
    [[nodiscard]] const SymbolIndex* index() const { return index_; }

private:
    [[nodiscard]] std::optional<ImportId> import_at(Offset place, BlockId block, Symbol alias) const;
    [[nodiscard]] KeepReason reason_to_keep(const Reference& reference) const;

    const ResolvedFile& file_;
    const SymbolIndex* index_;
    const ResolveOptions& options_;
};

}  // namespace phpfqn
