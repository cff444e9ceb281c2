// The requests that rename a name or a file.
#pragma once

#include "cli/server/snapshot.hpp"
#include "cli/server/workspace_edit.hpp"

namespace phpfqn {

/// These three throw Error for a refusal, and SourceError if the document does not parse.
Json prepare_rename(const DocumentContext& context, const Json& position, Editor& editor);
Json rename_at(const DocumentContext& context, const Json& position, std::string new_name, Editor& editor);

/// The full name and the position of the class that a command to move a class would rename.
Json prepare_move(const DocumentContext& context, const Json& position, Editor& editor);

/// The edits that make names follow renamed files. The editor renames the files anyway, so a refusal is only shown.
Json follow_files(const Json& files, Editor& editor);

struct PlacementFix {
    std::string title;
    Json edit;
};

/// For a misplaced class: to give it the name that its path calls for, and to move its file to where its name belongs.
std::vector<PlacementFix> placement_fixes(const DocumentContext& context, Editor& editor);

}  // namespace phpfqn
