// Edits to several files, in the form that the editor takes.
#pragma once

#include "cli/options/command_line.hpp"
#include "cli/server/documents.hpp"

namespace phpfqn {

struct Editor {
    const CommandLine& command_line;  ///< That it started us with.
    ClientCapabilities capabilities{};
    Documents documents{};
};

class WorkspaceEdit {
public:
    explicit WorkspaceEdit(const Editor& editor) : editor_(editor) {}

    /// Throws Error if the editor might see another text.
    void change(const std::string& path, std::string_view text, std::span<const TextEdit> edits);

    /// It follows all changes, which name the old paths.
    void rename(const std::string& from, const std::string& to);

    Json json() &&;

private:
    const Editor& editor_;
    Json changes_ = Json::array();
    Json renames_ = Json::array();
};

}  // namespace phpfqn
