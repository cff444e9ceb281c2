// The diagnostics of the open documents and their projects, and what the editor was last told of them.
#pragma once

#include "cli/server/snapshot.hpp"
#include "cli/server/workspace_edit.hpp"

namespace phpfqn {

class Diagnostics {
public:
    Diagnostics(const Editor& editor, const Snapshot& snapshot) : editor_(editor), snapshot_(snapshot) {}

    /// The items for an editor that pulls them.
    Json pull(const Document& document);

    /// For an editor that does not pull: sends a document's diagnostics, unless it has them.
    void push(const Document& document);

    /// After a new snapshot: tells the editor of the diagnostics that it changes.
    void update();

    void forget(const std::string& uri) { by_uri_.erase(uri); }

    /// Forgets a document, and takes back what was pushed for it.
    void close(const std::string& uri);

private:
    struct Record {
        std::string text;                  ///< What the findings refer to.
        std::vector<Diagnostic> findings;  ///< Of the last text that parsed.
        Json sent;                         ///< The items that the editor has.
        std::optional<std::int64_t> sent_version;
    };

    Json items_for(const Document& document);
    void update_projects();

    const Editor& editor_;
    const Snapshot& snapshot_;
    std::map<std::string, Record> by_uri_;
    std::map<std::string, Json> marks_;  ///< What was sent for each configuration file, by URI.
    std::set<std::string> ever_marked_;
    std::set<std::string> messages_;  ///< Those of the last snapshot.
};

}  // namespace phpfqn
