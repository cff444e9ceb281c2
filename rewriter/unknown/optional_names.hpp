// Whether an unknown name is likelier to be that of an optional dependency than a mistake.
#pragma once

#include "rewriter/unknown/runtime_names.hpp"

namespace phpfqn {

class OptionalNames {
public:
    OptionalNames(const ReviewContext& context, RuntimeNames& runtime_names)
        : context_(context), runtime_names_(runtime_names) {}

    /// What the summary counts the name under, such as its vendor or extension. Nothing if it is to be reported.
    std::optional<std::string> vendor_of(Symbol symbol);

private:
    std::optional<std::string> vendor_of_global(Symbol global);
    [[nodiscard]] bool looks_mistaken(Symbol global) const;
    bool shares_its_prefix(Symbol symbol);
    bool includes_file_of(std::string_view name);

    const ReviewContext& context_;
    RuntimeNames& runtime_names_;
    std::optional<SymbolMap<SymbolSet>> names_by_prefix_;
    std::optional<SymbolSet> included_words_;
};

}  // namespace phpfqn
