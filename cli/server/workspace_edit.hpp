// Edits to several files, in the form that the editor takes.
#pragma once

#include "cli/options/command_line.hpp"
#include "cli/server/documents.hpp"

namespace phpfqn {

/// An edit that was sent for a file which the editor does not report. It may sit unsaved in a buffer.
struct UnconfirmedEdit {
    std::optional<FileStamp> stamp;  ///< Of the file before the edit. Another stamp shows that it was saved since.
    std::string result;
};

struct Editor {
    const CommandLine& command_line;  ///< The one that the editor started the server with.
    ClientCapabilities capabilities{};
    Documents documents{};
    std::map<std::string, UnconfirmedEdit> unconfirmed_edits{};  ///< By path.

    /// The digest of what a move makes of each file, by its new path, until the file is saved.
    std::map<std::string, Digest> results_of_move{};

    /// An editor saves after a rename. A fix at that moment would be the first thing to undo, and not the rename.
    [[nodiscard]] bool is_result_of_move(const Document& document) const {
        const auto found = results_of_move.find(document.path);
        return found != results_of_move.end() && found->second == digest_from(document.text);
    }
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
