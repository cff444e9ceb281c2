#include "cli/workspace/baselines.hpp"

namespace phpfqn {

void Baselines::load(const Project& project) {
    const Settings& settings = project.settings();
    if (!settings.baseline && settings.write_baseline) {
        throw Error("--write-baseline needs --baseline PATH, or the key baseline in phpfqn.toml");
    }
    if (!settings.baseline || by_path_.contains(*settings.baseline)) {
        return;
    }
    const std::string shown = relative_to_current(*settings.baseline);
    const std::optional<std::string> text =
        exists(*settings.baseline) ? std::optional(read_text_file(shown)) : std::nullopt;
    if (!text && !settings.write_baseline) {
        throw Error("the baseline does not exist; --write-baseline makes it", shown);
    }
    try {
        by_path_.emplace(*settings.baseline, File{text, Baseline(text.value_or(""))});
    } catch (const SourceError& error) {
        throw located(error, shown, text.value_or(""));
    }
}

const Baseline* Baselines::of(const Project& project) const {
    const auto found = by_path_.find(project.settings().baseline.value_or(""));
    return found == by_path_.end() ? nullptr : &found->second.baseline;
}

void Baselines::note(const Project& project, const BaselineLines& names) {
    if (!names.empty()) {
        const std::scoped_lock lock(mutex_);
        by_path_.at(project.settings().baseline.value_or("")).met.insert(names.begin(), names.end());
    }
}

std::vector<std::string> Baselines::write(bool has_seen_all) const {
    std::vector<std::string> notes;
    for (const auto& [path, file] : by_path_) {
        BaselineLines lines = file.met;
        if (!has_seen_all) {
            std::ranges::transform(file.baseline.symbols(), std::inserter(lines, lines.end()), with_kind);
        }
        const std::string text = text_of_baseline(lines, has(file.text.value_or(""), "\r\n") ? "\r\n" : "\n");
        on_file(relative_to_current(path), [&, &name = path, &old = file.text] {
            old ? replace_file(name, *old, text) : create_file(name, text, Access::ordinary);
        });
        notes.push_back(fmt::format("{} lists {}", relative_to_current(path), counted(lines.size(), "unknown name")));
    }
    return notes;
}

std::vector<std::string> Baselines::describe_needless() const {
    std::vector<std::string> notes;
    for (const auto& [path, file] : by_path_) {
        const Baseline met(text_of_baseline(file.met, "\n"));
        const auto count = std::ranges::count_if(file.baseline.symbols(),
                                                 [&met](Symbol each) { return !met.symbols().contains(each); });
        if (count > 0) {
            notes.push_back(fmt::format("{} has {} no longer needed; --write-baseline updates it",
                                        relative_to_current(path), counted(static_cast<std::size_t>(count), "name")));
        }
    }
    return notes;
}

}  // namespace phpfqn
