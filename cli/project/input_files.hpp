// The files that a run works on.
#pragma once

#include "cli/project/git.hpp"
#include "cli/project/projects.hpp"
#include "cli/system/files.hpp"
#include "cli/system/walk.hpp"

namespace phpfqn {

struct InputFile : ProjectFile {
    Project* project = nullptr;
    std::optional<FileStamp> stamp{};  ///< If the index has seen the file.
    const IndexEntry* staged = nullptr;
};

/// For a run that names no path: the files in the configured `paths`, or else in the current folder if nothing is
/// written.
std::vector<InputFile> configured_input_files(Projects& projects, Walker& walker, DiagnosticLog& log);

/// Each file once, in the order of the paths. A path that cannot be read is an error in the log.
std::vector<InputFile> input_files_in(std::span<const std::string> paths, Projects& projects, Walker& walker,
                                      DiagnosticLog& log);

/// A file that need not exist, as for standard input.
InputFile input_file_at(const std::string& path, std::string shown, Projects& projects);

/// Picks, from the files that git lists, those that a walk of the paths would find.
/// With no paths, that is a walk of the configured ones, or else of the current folder's project.
class Selection {
public:
    Selection(std::span<const std::string> paths, Projects& projects);

    std::optional<InputFile> input_file_for(const std::string& path);

private:
    bool walk_reaches(const std::string& path, std::span<const std::string> starts, const Project* from);

    Projects& projects_;
    std::vector<std::string> starts_;
    const Project* from_ = nullptr;  ///< The project whose configuration gave the starts.
};

/// The deepest that holds them all. There must be one at least.
std::string common_folder(std::span<const InputFile> inputs);

}  // namespace phpfqn
