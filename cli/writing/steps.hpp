// The steps of a move on disk. Each looks at what is there first, so it can be repeated after a kill, and reversed.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "cli/writing/project_root.hpp"

namespace phpfqn {

/// Writes, replaces or removes a file. Each state is the path of a copy in the journal, or nothing for no file.
struct ContentStep {
    std::string path;
    std::optional<std::string> before{};
    std::optional<std::string> after{};
};

/// Moves a file or a link whose content stays.
struct RenameStep {
    std::string path;
    std::string new_path;
};

enum class FolderAction : std::uint8_t { create, remove_if_empty };

/// A folder that is made, or made again, gets the permissions of its model, or else of the folder above.
struct FolderStep {
    std::string path;
    FolderAction action = FolderAction::create;
    std::optional<std::string> model{};  ///< The path of an empty folder in the journal.
    std::optional<unsigned> mode{};      ///< What format version 3 has in place of a model.
    bool is_implied = false;             ///< Format version 2 does not say whether the folder was there before.
};

using Step = std::variant<ContentStep, RenameStep, FolderStep>;

const std::string& path_of(const Step& step);

/// The steps that take these back.
std::vector<Step> reversed(std::vector<Step> steps);

/// Puts steps into the order in which they can be taken.
void sort_steps(std::vector<Step>& steps);

/// Throws Error for a step that `ProjectRoot` forbids.
void check_step(const Step& step, const ProjectRoot& root);

/// Throws Error if the step's path is in neither of its two states, or cannot be written.
void check_state(const Step& step);

/// Throws Failure, with the step's path as its place, if that fails or would overwrite what someone else has written.
void take_step(const Step& step, const ProjectRoot& root);

/// Whether there is an entry at a path in exactly that letter case.
bool exists_as_spelled(const std::string& path);

}  // namespace phpfqn
