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
    std::string object = repository_->write_source(*input.staged, result);
    if (is_plain_file(input.path)) {
        FileReader reader;
        const std::string_view current = reader.read(input.path);
        if (const std::string rewritten = current == original ? std::string(result) : rewrite_unstaged(current);
            rewritten != current) {
            replace_file(input.path, current, rewritten);
        }
    }
    const std::scoped_lock lock(mutex_);
    restaged_.push_back({input.staged->path, input.staged->mode, std::move(object)});
}

std::optional<Error> FileSaver::finish() {
    if (!repository_ || restaged_.empty()) {
        return std::nullopt;
    }
    repository_->update_index(std::exchange(restaged_, {}));
    // git looks for something to commit only before it runs the hook.
    if (repository_->would_commit_nothing()) {
        return Error("the rewrite undid all that was staged, so there is nothing to commit");
    }
    return std::nullopt;
}

}  // namespace phpfqn
