// Saves the result for a single file: in the work tree, and with `--staged` in git's index too.
#pragma once

#include "cli/project/input_files.hpp"

namespace phpfqn {

class FileSaver {
public:
    /// The repository is the one that the staged input files come from, if there are any.
    explicit FileSaver(const std::optional<Repository>& repository) : repository_(repository) {}

    /// Takes the text of a file that is partly staged, and returns its rewritten form.
    using RewriteUnstaged = std::function<std::string(std::string_view)>;

    /// Replaces a file that still holds `original`, or its staged content and the file apart. Safe on any thread.
    void save(const InputFile& input, std::string_view original, std::string_view result,
              const RewriteUnstaged& rewrite_unstaged);

    /// Tells git of the staged contents that were saved. An error among the results is to stop an empty commit.
    [[nodiscard]] std::vector<Diagnostic> finish();

private:
    const std::optional<Repository>& repository_;
    std::mutex mutex_;  ///< Guards `restaged_`.
    std::vector<NewSource> restaged_;
};

}  // namespace phpfqn
