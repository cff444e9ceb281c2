// The projects of the open documents, as the disk and the buffers were at one moment.
// A snapshot is never updated: a new one replaces it, which the cache makes cheap.
#pragma once

#include <set>

#include "cli/server/documents.hpp"
#include "cli/workspace/workspace.hpp"

namespace phpfqn {

/// A workspace for one root. Throws Error if the configuration is broken.
class OpenProject {
public:
    /// Without a root, the workspace serves the files that lie in no project.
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
    bool lacks_packages = false;  ///< A package is not installed or cannot be read, so no missing import is certain.
};

/// A document is not the project's own editable PHP, or its project is broken. The message says what to do.
class NoContext : public Error {
public:
    using Error::Error;
};

class Snapshot {
public:
    Snapshot() = default;

    /// Copies the documents' texts and roots, so that they may change while `build` does the slow part.
    Snapshot(const CommandLine& command_line, const Documents& documents);
    void build();

    /// Throws NoContext.
    [[nodiscard]] DocumentContext context_for(const Document& document, const Documents& documents) const;

    [[nodiscard]] bool knows(const Document& document) const { return roots_.contains(document.path); }

    /// Whether a change to a file or folder can make a difference.
    [[nodiscard]] bool depends_on(const std::string& path) const;

    /// Whether a phpfqn.toml or composer.json at a root has changed, come or gone since.
    [[nodiscard]] bool has_old_settings() const;

    /// What is wrong with the projects, and concerns no one document.
    [[nodiscard]] std::span<const Diagnostic> diagnostics() const { return diagnostics_; }

private:
    struct Indexed {
        std::unique_ptr<OpenProject> project;
        const SymbolIndex* index = nullptr;
        std::string error{};  ///< Why there is no project.
    };

    void index(const std::optional<std::string>& root, const std::string& path_within);

    const CommandLine* command_line_ = nullptr;
    Buffers buffers_;
    std::map<std::string, std::optional<std::string>> roots_;  ///< The project root, by document path.
    std::set<std::string> code_paths_;                         ///< Of the documents that may be PHP.
    std::map<std::optional<std::string>, Indexed> projects_;   ///< By root.
    std::map<std::string, std::optional<FileStamp>> settings_files_;
    std::vector<Diagnostic> diagnostics_;
};

}  // namespace phpfqn
