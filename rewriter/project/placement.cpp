#include "rewriter/project/placement.hpp"

#include <fmt/ranges.h>

namespace phpfqn {
namespace {

int count_missing_folders(const std::string& path, const std::string& map_folder, const Files& files) {
    int count = 0;
    for (std::string folder = parent_of(path); folder != map_folder && !files.is_folder(folder);
         folder = parent_of(folder)) {
        ++count;
    }
    return count;
}

}  // namespace

Placement::Placement(const ProjectView& project, const std::string& file)
    : Placement(project, file, project.packages_around(parent_of(file))) {}

Placement::Placement(const ProjectView& project, std::string file, PackageChain packages)
    : project_(project), file_(std::move(file)), packages_(std::move(packages)) {
    for (const Package* const package : packages_) {
        std::ranges::copy(package->autoloads_around(file_), std::back_inserter(autoloads_));
    }
}

std::vector<const Autoload*> Placement::autoloads_for(std::string_view class_name) const {
    std::vector<const Autoload*> found;
    for (const Package* const package : packages_) {
        std::ranges::copy(package->autoloads_for(class_name), std::back_inserter(found));
    }
    return found;
}

std::optional<std::string> Placement::path_for(std::string_view class_name) const {
    std::optional<std::string> best;
    std::tuple<int, bool, std::size_t> best_rank;
    for (const Autoload* const each : autoloads_for(class_name)) {
        if (std::optional<std::string> path = each->path_for(class_name)) {
            const std::tuple rank(-count_missing_folders(*path, each->path, project_.files()), each->covers(file_),
                                  each->prefix.size());
            if (!best || rank > best_rank) {
                best = std::move(path);
                best_rank = rank;
            }
        }
    }
    return best;
}

std::optional<std::string> Placement::expected_class(std::optional<std::string_view> model) const {
    const Autoload* best = nullptr;
    for (const Autoload* const each : autoloads_) {
        if (each->class_for(file_, model) && (best == nullptr || each->path.size() > best->path.size())) {
            best = each;
        }
    }
    return best == nullptr ? std::nullopt : best->class_for(file_, model);
}

const Autoload* Placement::map_for(std::string_view class_name) const {
    const auto map =
        std::ranges::find_if(autoloads_, [&](const Autoload* each) { return each->path_for(class_name) == file_; });
    return map == autoloads_.end() ? nullptr : *map;
}

bool Placement::is_listed() const {
    return std::ranges::any_of(autoloads_, [this](const Autoload* each) { return each->lists(file_); });
}

std::vector<std::string> Placement::tried_before(std::string_view class_name) const {
    std::vector<const Autoload*> maps = is_listed() ? std::vector<const Autoload*>{} : autoloads_for(class_name);
    std::ranges::stable_sort(maps, {},
                             [](const Autoload* each) { return std::pair(each->kind, -std::ssize(each->prefix)); });
    std::vector<std::string> paths;
    for (const Autoload* const each : maps) {
        std::optional<std::string> path = each->path_for(class_name);
        if (path == file_) {
            break;
        }
        if (path) {
            paths.push_back(std::move(*path));
        }
    }
    return paths;
}

std::optional<Misplacement> Placement::find_misplaced(std::span<const std::string_view> classes) const {
    const bool lies_in_map =
        std::ranges::any_of(autoloads_, [this](const Autoload* each) { return each->is_map() && each->covers(file_); });
    if (is_listed() || std::ranges::any_of(classes, std::bind_front(&Placement::finds, this)) ||
        (!lies_in_map && project_.purpose_of(file_) == Purpose::development)) {
        return std::nullopt;
    }
    const std::string_view stem = stem_of(file_);
    const auto named = std::ranges::find_if(
        classes, [stem](std::string_view each) { return equals_ignoring_case(last_segment(each), stem); });
    const auto main = static_cast<std::size_t>(named == classes.end() ? 0 : named - classes.begin());
    // A test's stub for a class of another package is loaded by hand.
    if (project_.purpose_of(file_) == Purpose::development && is_qualified(classes[main]) && !path_for(classes[main])) {
        return std::nullopt;
    }
    // A map without a prefix has a place for every class, so it does not show that Composer is meant to load this one.
    const auto holds_class = [&](std::string_view prefix) {
        return !prefix.empty() && classes[main].starts_with(prefix);
    };
    if (!lies_in_map && std::ranges::none_of(autoloads_for(classes[main]), holds_class, &Autoload::prefix)) {
        return std::nullopt;
    }
    std::vector<std::string> remedies;
    if (const std::optional<std::string> path = path_for(classes[main])) {
        remedies.push_back("move it to " + path_from(project_.base(), *path));
    }
    if (const std::optional<std::string> name = expected_class(classes[main])) {
        remedies.push_back("name it " + *name);
    }
    if (remedies.empty()) {
        return std::nullopt;
    }
    const auto is_its_map = [&](const Autoload* each) { return holds_class(each->prefix) && each->covers(file_); };
    return Misplacement{main, fmt::to_string(fmt::join(remedies, ", or ")),
                        std::ranges::any_of(autoloads_, is_its_map)};
}

std::optional<bool> Placement::is_own_name(std::string_view name) const {
    // A map into `vendor` is for the stubs of a host.
    const auto is_own = [this](const Autoload& each) {
        return each.is_map() && each.prefix.ends_with('\\') && !project_.is_installed(each.path + '/');
    };
    const auto holds_it = [&](const Autoload* each) {
        return starts_with_ignoring_case(name, each->prefix) && is_own(*each);
    };
    const auto has_own = [&](const Package* package) { return std::ranges::any_of(package->autoloads, is_own); };
    if (std::ranges::any_of(autoloads_for(name), holds_it)) {
        return true;
    }
    return std::ranges::any_of(packages_, has_own) ? std::optional(false) : std::nullopt;
}

}  // namespace phpfqn
