// Does a file's job when the index reads the file, on guesses, so that most files are read and parsed only once.
#pragma once

#include <atomic>

#include "cli/commands/file_job.hpp"
#include "resolver/guessing_index.hpp"

namespace phpfqn {

/// Safe on any thread.
class EarlyJobs {
public:
    EarlyJobs(std::span<const Target> targets, Workspace& workspace, const Actions& actions)
        : targets_(targets), workspace_(workspace), actions_(actions), done_(targets.size()) {}

    /// Returns the start of the source that holds its declarations.
    std::string_view try_job(const Target& target, std::string_view source);

    /// Nothing if the job was not tried, or a guess was wrong.
    std::optional<JobResult> take(std::size_t position, const SymbolIndex* index);

private:
    struct Done {
        JobResult result;
        Guesses guesses;
    };

    std::span<const Target> targets_;
    Workspace& workspace_;
    const Actions& actions_;
    std::vector<std::unique_ptr<Done>> done_;
    std::atomic<std::size_t> held_ = 0;  ///< Bytes of output that wait.
};

}  // namespace phpfqn
