#include "cli/setup/habits.hpp"

#include <atomic>
#include <numeric>

#include "cli/setup/style_options.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/threads.hpp"
#include "rewriter/mode_rewrite.hpp"

namespace phpfqn {
namespace {

/// The parsed files stay in memory, so a larger project is sampled.
constexpr std::size_t most_samples = 4000;

/// It takes this many places to enforce what the defaults leave alone.
constexpr std::size_t fewest_places = 10;

/// The share of exceptions that a habit may have shrinks as it has more files: 1 in 9, 3 in 81, 10 in 900.
bool is_habit(std::size_t exceptions, std::size_t file_count) { return 9 * exceptions * exceptions <= file_count; }

std::size_t count_greater(std::span<const std::size_t> a, std::span<const std::size_t> b) {
    return std::transform_reduce(a.begin(), a.end(), b.begin(), std::size_t{0}, std::plus(), std::greater());
}

RewriteOptions with_layer(const RewriteOptions& options, const Layer& layer) {
    Settings settings;
    settings.rewrite = options;
    for (const auto& [option, values] : layer) {
        option->set(settings, values);
    }
    return settings.rewrite;
}

/// Each distinct set of options that the files have, with a layer over it.
using OptionSets = std::map<const RewriteOptions*, RewriteOptions>;

/// Calls `work` with each text. A file that cannot be read or parsed says nothing of style.
void for_each_text(std::span<const InputFile> files, std::size_t step,
                   const std::function<void(std::size_t, std::string_view)>& work) {
    parallel_for((files.size() + step - 1) / step, std::nullopt, [&](std::size_t i) {
        try {
            work(i * step, files[i * step].project->text_of(files[i * step]));
        } catch (const Error&) {
            return;
        }
    });
}

class Learner {
public:
    Learner(std::span<const InputFile> files, const SymbolIndex& index) : samples_(files.size()) {
        for (const InputFile& file : files) {
            options_.try_emplace(file.options, *file.options);
        }
        for_each_text(files, 1 + (files.size() / most_samples), [&](std::size_t i, std::string_view text) {
            samples_[i] = std::make_unique<Sample>(text, index, options_.at(files[i].options));
        });
        std::erase_if(samples_, [](const auto& sample) { return !sample || sample->file.skip_reason(); });
    }

    /// `others` holds the values of all other habits.
    StyleValues learn(const Habit& habit, const StyleValues& others, const StyleValues& usual,
                      std::vector<std::string>& evidence) {
        std::vector<const SourceFile*> showing;
        std::size_t file_count = 0;
        std::size_t places = 0;
        for (const auto& sample : samples_) {
            if (const std::size_t count = habit.count_places(sample->file.names()); count > 0) {
                showing.push_back(&sample->file);
                // Outside a namespace, most ways to write a global name look the same.
                if (habit.kind != HabitKind::names || sample->file.names().has_namespace()) {
                    ++file_count;
                    places += count;
                }
            }
        }
        const std::vector<std::size_t> anyway = count_changes(showing, habit, others, habit.lenient);
        const auto exceptions_to = [&](const StyleValues& values) {
            return count_greater(count_changes(showing, habit, others, values), anyway);
        };
        std::vector<StyleValues> strict = habit.strict;
        std::ranges::stable_partition(strict, [&usual](const StyleValues& each) { return each == usual; });
        std::vector<std::size_t> exceptions;
        for (auto each = strict.begin(); each != strict.end() && (exceptions.empty() || exceptions.back() > 0);
             ++each) {
            exceptions.push_back(exceptions_to(*each));
        }
        if (habit.partial && !is_habit(std::ranges::min(exceptions), file_count)) {
            exceptions.push_back(exceptions_to(strict.emplace_back(*habit.partial)));
        }
        const auto fewest = std::ranges::min_element(exceptions);
        const StyleValues& best = strict[static_cast<std::size_t>(fewest - exceptions.begin())];
        // Whoever asks for imports wants a few strays imported, and all names if most are in full.
        if (habit.kind == HabitKind::new_imports && (*fewest < fewest_places || 2 * *fewest > file_count)) {
            return best;
        }
        const bool has_enough =
            best == usual || places >= fewest_places || (!habit.lenient.empty() && usual != habit.lenient);
        // If every value fits, the code is silent.
        const bool is_enforced =
            is_habit(*fewest, file_count) && has_enough && (usual != habit.lenient || differs(strict, exceptions_to));
        if (!showing.empty() && (is_enforced || *fewest > 0)) {
            evidence.push_back(
                is_enforced
                    ? fmt::format("{}: {}, as in {} of {} files", habit.subject, describe(best),
                                  showing.size() - *fewest, showing.size())
                    : fmt::format("{}: left as written by {}, since any rule would change {} of {} files or more",
                                  habit.subject, describe(habit.lenient), *fewest, showing.size()));
        }
        return is_enforced ? best : habit.lenient;
    }

    /// Files without a namespace are too few to weigh against a habit, but a formatter may have other rules for them.
    bool differs_in_global_code(const Habit& habit, const StyleValues& others, const StyleValues& chosen) {
        std::vector<const SourceFile*> showing;
        for (const auto& sample : samples_) {
            if (!sample->file.names().has_namespace() && habit.count_places(sample->file.names()) > 0) {
                showing.push_back(&sample->file);
            }
        }
        const std::size_t exceptions = count_greater(count_changes(showing, habit, others, chosen),
                                                     count_changes(showing, habit, others, habit.lenient));
        return exceptions > 1 && !is_habit(exceptions, showing.size());
    }

private:
    struct Sample {
        Sample(std::string_view source, const SymbolIndex& index, const RewriteOptions& options)
            : text(source), file(text, &index, options) {}

        std::string text;
        SourceFile file;
    };

    static bool differs(std::span<const StyleValues> strict, const auto& exceptions_to) {
        return std::ranges::any_of(strict, [&](const StyleValues& each) { return exceptions_to(each) > 0; });
    }

    static std::string describe(const StyleValues& values) {
        std::vector<std::string> options;
        for (const auto& [name, its_values] : values) {
            options.push_back(its_values == Values{"true"} ? fmt::format("--{}", name)
                                                           : fmt::format("--{} {}", name, fmt::join(its_values, ",")));
        }
        return options.empty() ? "the default" : fmt::to_string(fmt::join(options, " "));
    }

    /// Imports are measured with no name rewritten, and none removed, so that only their form counts.
    std::vector<std::size_t> count_changes(std::span<const SourceFile* const> files, const Habit& habit,
                                           StyleValues all, const StyleValues& values) {
        all.insert(values.begin(), values.end());
        if (habit.kind == HabitKind::imports) {
            all.insert({{"mode", {"normalize"}}, {"keep-unused", {"true"}}});
        }
        for (auto& [own, options] : options_) {
            options = with_layer(*own, layer_of(all));
        }
        std::vector<std::size_t> counts(files.size());
        parallel_for(files.size(), std::nullopt, [&](std::size_t i) {
            const SourceFile& file = *files[i];
            const Rules rules(file.names(), file.index(), file.options().resolve);
            const PlanContext context{file.layout(), file.names(), rules, file.options()};
            try {
                counts[i] = Rewrite(file, [&context](WorkingCopy& /*copy*/) { return make_plan(context); })
                                .changes()
                                .list.size();
            } catch (const SourceError&) {
                counts[i] = 0;  // The file rules the change out.
            }
        });
        return counts;
    }

    OptionSets options_;  ///< The samples refer to these, and no option of style affects how they were resolved.
    std::vector<std::unique_ptr<Sample>> samples_;
};

}  // namespace

LearnedStyle learn_style(std::span<const InputFile> files, const SymbolIndex& index, const Layer& given,
                         std::string_view usual_style) {
    const Mode mode = settings_of(std::array{&given}).rewrite.mode;
    std::vector<Habit> habits = habits_for(mode);
    std::erase_if(habits, [&given](const Habit& habit) {
        return std::ranges::any_of(given,
                                   [&habit](const Assignment& each) { return habit.has_option(each.option->name); });
    });
    StyleValues usual = values_of_style(usual_style);
    StyleValues values;
    for (const Habit& habit : habits) {
        if (habit.kind != HabitKind::new_imports) {
            values.insert(habit.lenient.begin(), habit.lenient.end());
        }
    }
    LearnedStyle learned;
    Learner learner(files, index);
    for (const Habit& habit : habits) {
        const auto is_its_option = [&habit](const auto& each) { return habit.has_option(each.first); };
        std::erase_if(values, is_its_option);
        StyleValues chosen = learner.learn(habit, values, habit.part_of(usual), learned.evidence);
        if (habit.kind == HabitKind::names && learner.differs_in_global_code(habit, values, chosen)) {
            chosen["only-namespaced"] = {"true"};
            learned.evidence.push_back(
                fmt::format("{}: files without a namespace differ, so they are left as they are", habit.subject));
        }
        values.merge(chosen);
        std::erase_if(usual, is_its_option);
    }
    values.merge(usual);
    learned.layer = shortest_layer_for(values, usual_style);
    std::erase_if(learned.layer, [&given](const Assignment& each) {
        return std::ranges::count(given, each.option, &Assignment::option) > 0;
    });
    return learned;
}

FirstRun try_first_run(std::span<const InputFile> files, const SymbolIndex* index, const Layer& layer) {
    const RewriteOptions chosen = settings_of(std::array{&layer}).rewrite;
    OptionSets sets;
    for (const InputFile& file : files) {
        if (const auto [entry, is_new] = sets.try_emplace(file.options); is_new) {
            RewriteOptions& options = entry->second = chosen;
            options.unknown = options.add_imports = false;
            options.resolve = file.options->resolve;
            options.frameworks = file.options->frameworks;
        }
    }
    std::atomic<std::size_t> count = 0;
    std::vector<std::optional<Diagnostic>> errors(files.size());
    for_each_text(files, 1, [&](std::size_t i, std::string_view text) {
        try {
            count += ModeRewrite(text, index, sets.at(files[i].options)).changes().edits.empty() ? 0U : 1U;
        } catch (const SourceError& error) {
            const Error advice(fmt::format("{}; a run fails until you mend or exclude the file", error.what()),
                               error.place());
            errors[i] = located(advice, relative_to_current(files[i].path), text).diagnostic();
        }
    });
    FirstRun run{.changing_count = count, .errors = {}};
    for (std::optional<Diagnostic>& each : errors) {
        if (each) {
            run.errors.push_back(std::move(*each));
        }
    }
    return run;
}

}  // namespace phpfqn
