#include "cli/project/placement.hpp"

#include "cli/system/paths.hpp"

namespace phpfqn {

Placement::Placement(Project& project, std::string file) : project_(project), file_(std::move(file)) {
    for (const Package* const package : project.packages().around(parent_of(file_))) {
        for (const Autoload& each : package->autoloads) {
            autoloads_.push_back(&each);
        }
    }
}

std::optional<std::string> Placement::path_for(std::string_view class_name) const {
    const Autoload* best = nullptr;
    const auto rank = [this](const Autoload* each) { return std::pair(each->prefix.size(), each->covers(file_)); };
    for (const Autoload* const each : autoloads_) {
        best = each->path_for(class_name) && (best == nullptr || rank(each) > rank(best)) ? each : best;
    }
    return best == nullptr ? std::nullopt : best->path_for(class_name);
}

std::optional<std::string> Placement::expected_class() const {
    const Autoload* best = nullptr;
    for (const Autoload* const each : autoloads_) {
        best = each->class_for(file_) && (best == nullptr || each->path.size() > best->path.size()) ? each : best;
    }
    return best == nullptr ? std::nullopt : best->class_for(file_);
}

bool Placement::finds(std::string_view class_name) const {
    return std::ranges::any_of(autoloads_, [&](const Autoload* each) { return each->path_for(class_name) == file_; });
}

std::optional<Misplacement> Placement::find_misplaced(std::span<const std::string_view> classes) const {
    const auto is_covered_by = [this](bool is_map) {
        return std::ranges::any_of(
            autoloads_, [&](const Autoload* each) { return each->is_map() == is_map && each->covers(file_); });
    };
    if (is_covered_by(false) || std::ranges::any_of(classes, std::bind_front(&Placement::finds, this)) ||
        (!is_covered_by(true) && project_.purpose_of(file_) == Purpose::development)) {
        return std::nullopt;
    }
    const std::string_view stem = name_of(file_).substr(0, name_of(file_).rfind('.'));
    const auto named = std::ranges::find_if(
        classes, [stem](std::string_view each) { return equals_ignoring_case(last_segment(each), stem); });
    const auto main = static_cast<std::size_t>(named == classes.end() ? 0 : named - classes.begin());
    std::vector<std::string> remedies;
    if (const std::optional<std::string> path = path_for(classes[main])) {
        remedies.push_back("move it to " + path_from(project_.base(), *path));
    }
    if (const std::optional<std::string> name = expected_class()) {
        remedies.push_back("name it " + *name);
    }
    return remedies.empty() ? std::nullopt
                            : std::optional(Misplacement{main, fmt::to_string(fmt::join(remedies, ", or "))});
}

std::vector<std::string_view> Placement::own_namespaces() const {
    std::vector<std::string_view> names;
    for (const Autoload* const each : autoloads_) {
        if (each->is_map() && each->prefix.ends_with('\\')) {
            names.emplace_back(each->prefix);
        }
    }
    return names;
}

}  // namespace phpfqn
