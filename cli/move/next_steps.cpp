#include "cli/move/next_steps.hpp"

namespace phpfqn {

std::vector<std::string> commands_after(std::span<const FileMove> moves, Project& project) {
    std::map<std::string, const Package*> packages;
    std::set<std::string> changed_manifests;
    for (const FileMove& move : moves) {
        if (!move.changes()) {
            continue;
        }
        for (const Package* const package : project.packages().around(parent_of(move.file->path))) {
            packages.emplace(package->folder, package);
            if (package->manifest == move.file->path && package->name) {
                changed_manifests.insert(*package->name);
            }
        }
    }
    std::vector<std::string> commands;
    for (const auto& entry : packages) {
        const Package* const package = entry.second;
        const std::string& folder = package->folder;
        const bool is_outermost = project.packages().around(folder).size() == 1;
        if (!is_outermost && !is_folder(package->vendor_folder)) {
            continue;
        }
        const std::string start =
            folder == current_folder() ? "" : fmt::format("cd {} && ", shell_word(relative_to_current(folder)));
        // Composer keeps its own record of the maps of each package that it has installed.
        std::vector<std::string> outdated;
        std::ranges::set_intersection(changed_manifests, project.packages().dependencies_of(*package).names,
                                      std::back_inserter(outdated));
        commands.push_back(outdated.empty() ? start + "composer dump-autoload"
                                            : fmt::format("{}composer update {}", start, fmt::join(outdated, " ")));
        const auto framework = std::ranges::find_if(all_frameworks(), [package](const Framework& each) {
            return !each.cache_commands.empty() && package->requirement_for(each);
        });
        if (framework != all_frameworks().end()) {
            for (const std::string_view command : framework->cache_commands) {
                commands.push_back(start + std::string(command));
            }
        }
    }
    return commands;
}

}  // namespace phpfqn
