#include "cli/server/workspace_edit.hpp"

#include "cli/system/paths.hpp"

namespace phpfqn {

void WorkspaceEdit::change(const std::string& path, std::string_view text, std::span<const TextEdit> edits) try {
    const Document* const open = editor_.documents.at_path(path);
    if (open != nullptr && !open->is_in_sync) {
        throw Error("its last change could not be read");
    }
    // An editor drops the byte-order mark when it opens a file.
    const Offset mark = open == nullptr && text.starts_with(byte_order_mark) ? to_offset(byte_order_mark.size()) : 0;
    std::vector<TextEdit> shifted(edits.begin(), edits.end());
    for (TextEdit& edit : shifted) {
        edit.span = {edit.span.begin - mark, edit.span.end - mark};
    }
    changes_.push_back(
        {{"textDocument",
          {{"uri", editor_.documents.uri_for(path)}, {"version", open == nullptr ? Json() : Json(open->version)}}},
         {"edits", Positions(text.substr(mark), editor_.capabilities.encoding).text_edits(shifted)}});
} catch (const Error& error) {
    throw Error(error.what(), relative_to_current(path));
}

void WorkspaceEdit::rename(const std::string& from, const std::string& to) {
    renames_.push_back(
        {{"kind", "rename"}, {"oldUri", editor_.documents.uri_for(from)}, {"newUri", editor_.documents.uri_for(to)}});
}

Json WorkspaceEdit::json() && {
    if (editor_.capabilities.takes_document_changes) {
        changes_.insert(changes_.end(), renames_.begin(), renames_.end());
        return {{"documentChanges", std::move(changes_)}};
    }
    Json by_uri = Json::object();
    for (Json& each : changes_) {
        by_uri[each["textDocument"]["uri"].get<std::string>()] = std::move(each["edits"]);
    }
    return {{"changes", std::move(by_uri)}};
}

}  // namespace phpfqn
