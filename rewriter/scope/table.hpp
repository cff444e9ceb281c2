// The table of renames that gives a prefix to all that the packages declare.
#pragma once

#include "rewriter/base/renames.hpp"
#include "rewriter/project/package.hpp"

namespace phpfqn {

struct ScopedPackage {
    Package package;
    std::string place;  ///< Its folder in the output.
    bool is_prefixed = true;
};

struct ScopedFile {
    const ScopedPackage* package = nullptr;
    std::string path;
    std::string shown{};
    std::string place{};  ///< In the output.
    std::string text{};
    bool is_code = false;  ///< PHP that the package may run. Its tests are only copied.
    std::vector<Declaration> declarations{};
    std::vector<Diagnostic> diagnostics{};  ///< They are located.
};

struct ScopeOptions {
    std::string prefix;             ///< A namespace.
    std::vector<std::string> keep;  ///< Globs for the names that stay.

    /// For global names.
    [[nodiscard]] std::string with_underscores() const {
        std::string text = prefix;
        std::ranges::replace(text, '\\', '_');
        return text;
    }
};

/// The index holds what the packages and the project declare. Throws Error if a new name is taken.
Renames prefix_table(std::span<const ScopedFile> files, const SymbolIndex& index, const ScopeOptions& options);

}  // namespace phpfqn
