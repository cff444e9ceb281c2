#include "cli/output/reporter.hpp"

namespace phpfqn {
namespace {

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace

Actions Actions::of(const Settings& settings, bool is_one_text) {
    Actions actions{.in_place = settings.in_place && !settings.list,
                    .diff = settings.diff && !settings.list,
                    .check = settings.check && !settings.list,
                    .list = settings.list,
                    .quiet = settings.quiet,
                    .color = wants_color(settings.color),
                    .format = settings.diff ? Format::text : settings.format};
    if (!settings.names_action()) {
        (is_one_text ? actions.print : actions.diff) = true;
    }
    return actions;
}

Reporter::Reporter(Console& console, const Actions& actions, std::size_t file_count)
    : console_(console),
      actions_(actions),
      file_count_(file_count),
      frame_(actions.check ? frame_of(actions.format) : ReportFrame{}) {}

void Reporter::report(const Trouble& trouble) {
    errors_ += trouble.severity == Severity::error ? 1 : 0;
    console_.report(trouble);
}

void Reporter::report(const std::vector<Trouble>& troubles) {
    for (const Trouble& trouble : troubles) {
        report(trouble);
    }
}

void Reporter::print(std::string_view part) {
    if (!part.empty()) {
        console_.print(std::exchange(has_output_, true) ? frame_.separator : frame_.head);
        console_.print(part);
    }
}

void Reporter::deliver(std::size_t position, Outcome outcome) {
    const std::scoped_lock lock(mutex_);
    waiting_.emplace(position, std::move(outcome));
    for (; !waiting_.empty() && waiting_.begin()->first == delivered_; ++delivered_) {
        const Outcome next = std::move(waiting_.extract(waiting_.begin()).mapped());
        errors_ += next.failed ? 1 : 0;
        changed_ += next.needs_change && !next.failed ? 1 : 0;
        undecided_ += next.undecided_names;
        print(next.output);
        if (!next.complaints.empty()) {
            console_.print_to_stderr(next.complaints);
        }
    }
    console_.show_progress("working on", delivered_, file_count_);
}

ExitStatus Reporter::finish(bool was_indexed) {
    console_.print(has_output_ ? "" : frame_.head);
    console_.print(frame_.tail);
    console_.note(fmt::format("{}, {} {}{}{}", counted(file_count_, "file"), changed_,
                              actions_.in_place ? "rewritten" : "to change",
                              was_indexed ? fmt::format(", {} left to run time", counted(undecided_, "name")) : "",
                              errors_ == 0 ? "" : ", " + counted(errors_, "error")));
    if (errors_ > 0) {
        return ExitStatus::error;
    }
    return actions_.check && changed_ > 0 ? ExitStatus::findings : ExitStatus::clean;
}

}  // namespace phpfqn
