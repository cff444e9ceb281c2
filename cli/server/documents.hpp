// What the editor has open: its folders and its buffers.
#pragma once

#include <map>

#include "cli/server/client.hpp"
#include "cli/workspace/indexer.hpp"

namespace phpfqn {

enum class DocumentKind : std::uint8_t {
    file,
    untitled,
    view,  ///< A text under another scheme, as one side of a diff is. It is never edited.
};

struct Document {
    std::string uri;
    std::string path;  ///< With links resolved. A document that is no file gets a path in the active folder.
    DocumentKind kind = DocumentKind::file;
    bool is_php = true;        ///< Whether the editor's `languageId` is `php`.
    bool was_on_disk = false;  ///< A new file is not, until it is saved.
    std::int64_t version = 0;
    std::string text{};
    ScannedFile scanned{};
    bool is_in_sync = true;  ///< False after an unreadable change, until the next whole text arrives.

    [[nodiscard]] bool is_file() const { return kind == DocumentKind::file; }

    /// False for a view, and for a file that was deleted but is still open.
    [[nodiscard]] bool is_editable() const;

    /// Applies the `contentChanges` of a `didChange`. Returns whether the index must be rebuilt.
    bool change(const Json& changes, Encoding encoding);
};

class Documents {
public:
    void add_folder(const std::string& uri);
    void remove_folder(const std::string& uri) { folders_.erase(uri); }

    Document& open(const Json& item);
    void close(const std::string& uri) { by_uri_.erase(uri); }

    /// Notes that the user works in a document. The next untitled one belongs to its folder.
    void note_active(const Document& document);

    /// Marks the documents that an unreadable message may have changed.
    void mark_out_of_sync(std::string_view message);

    /// The open document with a URI, or null.
    Document* find(const std::string& uri);
    [[nodiscard]] const Document* at_path(std::string_view path) const;
    [[nodiscard]] const std::map<std::string, Document>& all() const { return by_uri_; }

    /// Notes which open files exist now, so that one that goes later is known to be deleted.
    void note_files_on_disk();

    /// Notes that the editor has seen a file or a folder go.
    void note_deleted(const std::string& path);

    /// The texts of the open documents that are files, and are not deleted.
    [[nodiscard]] Buffers buffers() const;

    /// The project root of a file: the one that the command line would find, or else the editor's folder, if any.
    [[nodiscard]] std::optional<std::string> root_of_project(const std::string& path) const;

    /// The root that a move covers. Other packages of the editor's folder may use a nested one, so it is the outermost.
    [[nodiscard]] std::optional<std::string> root_for_move(const std::string& path) const;

    /// The URI of a real path as the editor spells it, which may be through a link.
    [[nodiscard]] std::string uri_for(const std::string& path) const;

    /// Makes the paths in a message relative to the editor's folders that they lie in.
    [[nodiscard]] std::string with_short_paths(std::string message) const;

private:
    [[nodiscard]] std::optional<std::string> folder_around(std::string_view path) const;

    std::optional<std::string> active_path_;
    std::map<std::string, std::string> folders_;  ///< The real path for each URI.
    std::map<std::string, Document> by_uri_;
};

}  // namespace phpfqn
