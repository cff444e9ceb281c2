#include "cli/commands/jobs.hpp"

namespace phpfqn {

Jobs::Jobs(std::span<const Target> targets, Workspace& workspace, const Actions& actions)
    : targets_(targets), workspace_(workspace), actions_(actions), early_(targets.size()) {
    // Those two actions have output for a clean file too.
    for (const Target& target : actions.print || actions.list ? std::span<const Target>{} : targets) {
        if (const Project& project = *target.project; project.root() && !project.settings().no_cache) {
            clean_files_.try_emplace(&project, project);
        }
    }
}

std::string_view Jobs::try_early(const Target& target, std::string_view source) {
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
    early_[static_cast<std::size_t>(&target - targets_.data())] =
        std::make_unique<Early>(Early{std::move(result), guessing.take_guesses()});
    return source;
}

JobResult Jobs::result_of(std::size_t position, const SymbolIndex* index) {
    const std::unique_ptr<Early> early = std::move(early_[position]);
    if (early && (index == nullptr || early->guesses.hold_in(*index))) {
        return std::move(early->result);
    }
    return process(targets_[position], {}, index, workspace_, actions_);
}

Outcome Jobs::outcome_of(std::size_t position) {
    const Target& target = targets_[position];
    const SymbolIndex* const index = workspace_.index_for(target);
    const auto clean_files = clean_files_.find(target.project);
    std::optional<CleanFiles::Memory> memory =
        clean_files == clean_files_.end() ? std::nullopt : clean_files->second.circumstances_of(target, index);
    if (const auto recalled = memory ? clean_files->second.recall(*memory) : std::nullopt) {
        Outcome outcome;
        outcome.undecided_names = recalled->undecided_names;
        return outcome;
    }
    JobResult result = result_of(position, index);
    if (memory && result.is_clean && !result.outcome.failed) {
        memory->undecided_names = result.outcome.undecided_names;
        clean_files->second.remember(*memory);
    }
    return std::move(result.outcome);
}

void Jobs::finish() {
    for (auto& [project, clean_files] : clean_files_) {
        clean_files.store();
    }
}

}  // namespace phpfqn
