// Moves, as an editor asks for them. Each is planned against the disk and the buffers as they are now.
#pragma once

#include "cli/server/snapshot.hpp"
#include "cli/server/workspace_edit.hpp"

namespace phpfqn {

/// `prepare_rename` and `rename_symbol` throw Error for a refusal, and SourceError if the document does not parse.
Json prepare_rename(const DocumentContext& context, const Json& position, const Editor& editor);
Json rename_symbol(const DocumentContext& context, const Json& position, const std::string& new_name,
                   const Editor& editor);

/// The edits that make names follow renamed files. The editor renames the files anyway, so a refusal is only shown.
Json follow_files(const Json& files, const Editor& editor);

/// Gives a document's class the name that its path calls for, if that can be done.
std::optional<Json> match_path(const Document& document, const Editor& editor);

}  // namespace phpfqn
