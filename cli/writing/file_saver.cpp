#include "cli/writing/file_saver.hpp"

#include "cli/system/paths.hpp"

namespace phpfqn {

void FileSaver::save(const InputFile& input, std::string_view original, std::string_view result,
                     const RewriteUnstaged& rewrite_unstaged) {
    if (input.staged == nullptr || !repository_) {
        replace_file(input.path, original, result);
        return;
    }
    // The work tree's file is rewritten by itself, so its unstaged changes are neither staged nor lost.
    if (is_plain_file(input.path)) {
        const std::string current(FileReader().read(input.path));
        if (const std::string rewritten = current == original ? std::string(result) : rewrite_unstaged(current);
            rewritten != current) {
            replace_file(input.path, current, rewritten);
        }
    }
    const std::scoped_lock lock(mutex_);
    restaged_.push_back({input.staged, std::string(result)});
}

std::vector<Diagnostic> FileSaver::finish() {
    std::vector<Diagnostic> diagnostics;
    if (!repository_ || restaged_.empty()) {
        return diagnostics;
    }
    std::ranges::sort(restaged_, {}, &NewSource::entry);
    for (const std::string& path : repository_->restage(std::exchange(restaged_, {}))) {
        diagnostics.push_back(warning(Code::incomplete_input,
                                      "it was staged anew during the run, and stays as it was staged",
                                      in_file(relative_to_current(repository_->path_of(path)))));
    }
    // git looks for something to commit only before it runs the hook.
    if (repository_->would_commit_nothing()) {
        diagnostics.push_back({.message = "the rewrite undid all that was staged, so there is nothing to commit"});
    }
    return diagnostics;
}

}  // namespace phpfqn
