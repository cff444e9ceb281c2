// Comes by each file's outcome in the cheapest way: from the last run, from a job done while indexing, or else now.
#pragma once

#include <atomic>

#include "cli/commands/file_job.hpp"
#include "cli/project/clean_files.hpp"
#include "resolver/guessing_index.hpp"

namespace phpfqn {

class Jobs {
public:
    Jobs(std::span<const Target> targets, Workspace& workspace, const Actions& actions);

    /// Does a job on guesses when the index reads its file, so that most files are read and parsed only once.
    /// Returns the start of the source that holds its declarations. Safe on any thread.
    std::string_view try_early(const Target& target, std::string_view source);

    /// Once the indexes are built. Safe on any thread.
    Outcome outcome_of(std::size_t position);

    /// Saves which files were clean.
    void finish();

private:
    struct Early {
        JobResult result;
        Guesses guesses;
    };

    JobResult result_of(std::size_t position, const SymbolIndex* index);

    std::span<const Target> targets_;
    Workspace& workspace_;
    const Actions& actions_;
    std::map<const Project*, CleanFiles> clean_files_;
    std::vector<std::unique_ptr<Early>> early_;
    std::atomic<std::size_t> held_ = 0;  ///< The bytes of output in those.
};

}  // namespace phpfqn
