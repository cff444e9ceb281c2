// The projects of the open documents, as the disk and the buffers were at one moment.
// It is never brought up to date: a new one takes its place, which the cache makes cheap.
#pragma once

#include <set>

#include "cli/server/documents.hpp"
#include "cli/workspace/workspace.hpp"

namespace phpfqn {

/// A workspace for one root. Throws Error if the configuration is broken.
class OpenProject {
public:
    /// Without a root, it serves the files that lie in no project.
    OpenProject(const CommandLine& command_line, const std::optional<std::string>& root, const std::string& path_within,
                Buffers buffers);

    Workspace& workspace() { return workspace_; }

private:
    CommandLine command_line_;
    Workspace workspace_;
};

/// A document with all that the pipeline needs for it.
struct DocumentContext {
    const Document& document;
    InputFile input;
    const SymbolIndex& index;
    FileContext file_context;
    bool lacks_packages = false;  ///< So that no import is certain.
};

class Snapshot {
public:
    Snapshot() = default;

    /// Takes what it needs of the documents. `build` then does the slow part, while they may change.
    Snapshot(const CommandLine& command_line, const Documents& documents);
    void build();

    /// Nothing if the document is not known yet, is no PHP, is excluded, or its project is broken.
    [[nodiscard]] std::optional<DocumentContext> context_for(const Document& document,
                                                             const Documents& documents) const;

    [[nodiscard]] bool knows(const Document& document) const { return roots_.contains(document.path); }

    /// Whether a change to a file or folder can make a difference.
    [[nodiscard]] bool depends_on(const std::string& path) const;

    /// Whether a phpfqn.toml or composer.json at a root has changed, come or gone since.
    [[nodiscard]] bool has_old_settings() const;

    [[nodiscard]] std::span<const Diagnostic> diagnostics() const { return diagnostics_; }

private:
    struct Indexed {
        std::unique_ptr<OpenProject> project;
        const SymbolIndex* index = nullptr;
    };

    void index(const std::optional<std::string>& root, const std::string& path_within);

    const CommandLine* command_line_ = nullptr;
    Buffers buffers_;
    std::map<std::string, std::optional<std::string>> roots_;  ///< For the path of each document.
    std::map<std::optional<std::string>, Indexed> projects_;   ///< By root.
    std::map<std::string, std::optional<FileStamp>> settings_files_;
    std::vector<Diagnostic> diagnostics_;
};

}  // namespace phpfqn
