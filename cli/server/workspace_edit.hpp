// Edits to several files, in the form that the editor takes.
#pragma once

#include "cli/options/command_line.hpp"
#include "cli/server/documents.hpp"

namespace phpfqn {

struct Editor {
    const CommandLine& command_line;  ///< The one that the editor started the server with.
    ClientCapabilities capabilities{};
    Documents documents{};
};

class WorkspaceEdit {
public:
    explicit WorkspaceEdit(const Editor& editor) : editor_(editor) {}

    /// Adds the edits of one file. Throws Error if the editor's text may differ from `text`.
    void change(const std::string& path, std::string_view text, std::span<const TextEdit> edits);

    /// Adds a file rename. Renames are applied after all text edits, which name the old paths.
    void rename(const std::string& from, const std::string& to);

    Json json() &&;

private:
    const Editor& editor_;
    Json changes_ = Json::array();
    Json renames_ = Json::array();
};

}  // namespace phpfqn
