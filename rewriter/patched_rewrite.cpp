#include "rewriter/patched_rewrite.hpp"

#include "rewriter/check/result_check.hpp"
#include "rewriter/mode_rewrite.hpp"

namespace phpfqn {

std::optional<std::string> rewrite_before_patch(std::string_view source, const FilePatch& patch,
                                                const SymbolIndex* index, RewriteOptions options) {
    options.leaves_imports = options.no_new_imports = true;
    options.unknown = options.add_imports = false;
    std::string result = ModeRewrite(source, index, options).result();
    const std::optional<std::string> meant = apply_patch(source, patch);
    const std::optional<std::string> patched = apply_patch(result, patch);
    if (!meant || !patched) {
        return std::nullopt;
    }
    try {
        check_result(SourceFile(*meant, index, options), Intent{}, *patched);
        return result;
    } catch (const SourceError&) {
        return std::nullopt;
    } catch (const ResultCheckError&) {
        return std::nullopt;  // The patch changes an import that a rewritten name went through.
    }
}

}  // namespace phpfqn
