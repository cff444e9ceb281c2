#include "cli/commands/early_jobs.hpp"

namespace phpfqn {

std::string_view EarlyJobs::try_job(const Target& target, std::string_view source) {
    constexpr std::size_t most_held = std::size_t{32} << 20U;
    // Nothing is written on a guess.
    if (actions_.in_place || targets_.size() == 1 || held_ > most_held) {
        return source;
    }
    thread_local GuessingIndex guessing;
    JobResult result =
        process(target, source, workspace_.needs_index(target) ? &guessing : nullptr, workspace_, actions_);
    held_ += result.outcome.output.size() + result.outcome.complaints.size();
    source = source.substr(0, result.declaring_size);
    done_[static_cast<std::size_t>(&target - targets_.data())] =
        std::make_unique<Done>(Done{std::move(result), guessing.take_guesses()});
    return source;
}

std::optional<JobResult> EarlyJobs::take(std::size_t position, const SymbolIndex* index) {
    const std::unique_ptr<Done> done = std::move(done_[position]);
    return done && (index == nullptr || done->guesses.hold_in(*index)) ? std::optional(std::move(done->result))
                                                                       : std::nullopt;
}

}  // namespace phpfqn
